//===- Vocabulary.cpp - The atoms that invariants are made of -------------===//

#include "Vocabulary.h"
#include "Equations.h"
#include "Limits.h"
#include "catalia/IR/Simplifier.h"
#include "llvm/ADT/MapVector.h"
#include <numeric>

using namespace catalia;
using namespace catalia::learn;

static bool isNumeric(Sort Type) {
  return Type.isInt() || Type.isReal() || Type.isBitVector();
}

namespace {
/// What a literal costs, before its size is counted.
enum Cost : uint8_t { Plain = 2, Common = 3, Unusual = 4, Observed = 5 };

/// The positions of some samples.
using Phase = std::vector<unsigned>;

class AtomChooser {
public:
  AtomChooser(Context &Ctx, const Evidence &Known, const ValueClasses &Kinds,
              AtomSources Sources)
      : Ctx(Ctx), Known(Known), Params(Known.Params), Kinds(Kinds),
        Sources(Sources), Simplify(Ctx) {}

  std::vector<Atom> run() {
    findDuplicates();
    for (unsigned I = 0; I < Params.size(); ++I)
      addThresholds(I);
    for (Term Comparison : Known.Comparisons)
      add(Comparison, Common, Common);
    if (Sources.readSamples())
      findPhases();
    if (Sources.Equations)
      addEquations();
    for (unsigned J = 0; J < Params.size(); ++J)
      for (unsigned I = 0; I < J; ++I)
        if (areComparable(I, J))
          addOrders(I, J);
    if (Sources.Congruences || Sources.Bounds)
      for (auto [Index, Rows] : llvm::enumerate(Phases))
        addRanges(Rows, Index == 0 || Index < NumSimplePhases);
    return std::move(Atoms);
  }

private:
  unsigned kindOf(unsigned I) const {
    return Kinds.ofArgument(Known.Predicate, I);
  }

  /// One equation says all there is to say of an argument that always equals an
  /// earlier one.
  void findDuplicates() {
    IsDuplicate.resize(Params.size());
    if (Known.Samples.size() < limits::MinSamplesOfDuplicate)
      return;
    for (unsigned J = 0; J < Params.size(); ++J) {
      for (unsigned I = 0; I < J && !IsDuplicate[J]; ++I) {
        if (Known.Roles[J] != CellView::Scalar ||
            Params[I].sort() != Params[J].sort() || kindOf(I) != kindOf(J) ||
            llvm::any_of(Known.Samples,
                         [&](const State &S) { return S[I] != S[J]; }))
          continue;
        add(Ctx.makeEq(Params[I], Params[J]), Plain, Common);
        IsDuplicate[J] = true;
      }
    }
  }

  bool isAddress(unsigned I) const {
    return llvm::any_of(llvm::seq(Params.size()), [&](size_t J) {
      return Known.Roles[J] == CellView::Index && kindOf(I) == kindOf(J);
    });
  }

  void add(Term Formula, unsigned IfTrue, unsigned IfFalse) {
    Formula = Simplify(Formula);
    if (Formula.isValue() || Atoms.size() >= limits::MaxAtoms ||
        !Seen.insert(Formula).second)
      return;
    Seen.insert(Simplify(Ctx.makeNot(Formula)));
    Atom Added{Formula, {IfFalse, IfTrue}, {}};
    unsigned Extra = 0;
    for (Term Var : findFreeVariables(Formula)) {
      unsigned Position = llvm::find(Params, Var) - Params.begin();
      Added.Reads.push_back(Position);
      Extra += Added.Reads.size() > 3;
      Extra += Known.Roles[Position] == CellView::LinkedCell;
    }
    for (unsigned &Own : Added.Costs)
      Own += Extra;
    Atoms.push_back(std::move(Added));
  }

  void addOrder(Term A, Term B, unsigned Price) {
    bool IsBits = A.sort().isBitVector();
    for (Op Kind : IsBits ? SmallVector<Op, 2>{Op::BvSLe, Op::BvULe}
                          : SmallVector<Op, 2>{Op::Le}) {
      add(Ctx.make(Kind, {A, B}), Price, Price);
      add(Ctx.make(Kind, {B, A}), Price, Price);
    }
  }

  void addThresholds(unsigned I) {
    Term X = Params[I];
    if (X.sort().isBool())
      return add(X, Plain, Plain);
    if (IsDuplicate[I])
      return;
    bool IsOrdered = isNumeric(X.sort()) && !Kinds.isNominal(kindOf(I));
    Term Zero = IsOrdered ? Ctx.getDefault(X.sort()) : Term();
    if (Zero) {
      addOrder(X, Zero, Common);
      add(Ctx.makeEq(X, Zero), Plain, Common);
    }
    size_t Count = 0;
    for (Term Constant : Kinds.constantsOf(kindOf(I))) {
      if (++Count > (IsOrdered ? limits::MaxThresholds : limits::MaxTags))
        break;
      // A fixed address is right only for the first few objects.
      unsigned Extra = isAddress(I) ? Unusual - Plain : 0;
      add(Ctx.makeEq(X, Constant), Plain + Extra, Common + Extra);
      if (IsOrdered && Sources.Bounds)
        addOrder(X, Constant, Unusual);
    }
  }

  bool areComparable(unsigned I, unsigned J) const {
    // Counters that run side by side never meet in a clause.
    constexpr size_t FewArguments = 10;
    if (Params[I].sort() != Params[J].sort() || Params[I].sort().isBool() ||
        IsDuplicate[I] || IsDuplicate[J])
      return false;
    auto IsLinked = [&](unsigned Own, unsigned Other) {
      return Known.Roles[Own] == CellView::LinkedCell &&
             Known.Roles[Other] == CellView::LinkedCell;
    };
    if (IsLinked(I, J))
      return false;
    return kindOf(I) == kindOf(J) ||
           (Sources.Equations && Params.size() <= FewArguments);
  }

  void addOrders(unsigned I, unsigned J) {
    Term X = Params[I];
    Term Y = Params[J];
    bool HasIndex =
        llvm::is_contained({Known.Roles[I], Known.Roles[J]}, CellView::Index);
    bool IsOrdered = isNumeric(X.sort()) && !Kinds.isNominal(kindOf(I));
    // Of two literals with one price, the earlier is taken.
    if (IsOrdered)
      addOrder(X, Y, Common);
    add(Ctx.makeEq(X, Y), Plain, HasIndex ? Plain : Common);
    // The cells that a loop has passed.
    if (Sources.Comparisons && X.sort().isInt() &&
        Known.Roles[I] == CellView::Scalar && Known.Roles[J] == CellView::Index)
      add(Ctx.makeAnd(
              {Ctx.make(Op::Le, {Ctx.getInt(0), Y}), Ctx.make(Op::Lt, {Y, X})}),
          Observed, Common);
    if (!IsOrdered)
      return;
    if (!X.sort().isInt() ||
        llvm::is_contained({Known.Roles[I], Known.Roles[J]},
                           CellView::LinkedCell))
      return;
    for (int Step : {1, -1})
      add(Ctx.makeEq(X, Ctx.makeSum({Y, Ctx.getInt(Step)})), Common, Observed);
  }

  /// Conditions under which a loop may behave in another way.
  std::vector<Term> chooseGuards() const {
    std::vector<Term> Guards;
    for (unsigned I = 0; I < Params.size(); ++I) {
      if (Params[I].sort().isBool())
        Guards.push_back(Params[I]);
      for (unsigned J = 0; J < Params.size(); ++J)
        if (Known.Roles[I] == CellView::Index && Params[I].sort().isInt() &&
            Known.Roles[J] == CellView::Scalar && kindOf(I) == kindOf(J))
          Guards.push_back(Ctx.make(Op::Lt, {Params[I], Params[J]}));
    }
    Guards.resize(std::min(Guards.size(), limits::MaxPhaseGuards / 2));
    llvm::append_range(Guards, Known.Comparisons);
    Guards.resize(std::min(Guards.size(), limits::MaxPhaseGuards));
    return Guards;
  }

  void addPhase(Phase Rows) {
    if (!Rows.empty() && !llvm::is_contained(Phases, Rows))
      Phases.push_back(std::move(Rows));
  }

  void findPhases() {
    Phase All;
    Phase InBounds;
    for (auto [Row, Sample] : llvm::enumerate(Known.Samples)) {
      All.push_back(Row);
      if (llvm::none_of(llvm::seq(Params.size()), [&, &Own = Sample](size_t I) {
            return Known.Roles[I] == CellView::Index && Own[I] < 0;
          }))
        InBounds.push_back(Row);
    }
    addPhase(All);
    if (!Sources.Phases)
      return;
    std::vector<Term> Guards = chooseGuards();
    Evaluation Test(Ctx, Params, Guards);
    std::vector<std::array<Phase, 2>> Sides(Guards.size());
    std::map<State, Phase> ByAllGuards;
    for (unsigned Row : InBounds) {
      const State &Truths = Test(Known.Samples[Row]);
      for (auto [Own, Truth] : llvm::zip_equal(Sides, Truths))
        Own[Truth == 1].push_back(Row);
      ByAllGuards[Truths].push_back(Row);
    }
    for (const std::array<Phase, 2> &Own : Sides)
      for (const Phase &Rows : Own)
        addPhase(Rows);
    NumSimplePhases = Phases.size();
    for (size_t J = 1; J < NumSimplePhases && Sources.Degree > 1; ++J) {
      for (size_t I = 1; I < J; ++I) {
        Phase Both;
        std::ranges::set_intersection(Phases[I], Phases[J],
                                      std::back_inserter(Both));
        addPhase(std::move(Both));
      }
    }
    for (auto &[Truths, Rows] : ByAllGuards)
      addPhase(std::move(Rows));
    for (unsigned I = 0; I < Params.size() && Sources.Degree > 1; ++I)
      addPhasesOfCounter(I);
  }

  /// A loop that is short enough is tabulated, turn by turn.
  void addPhasesOfCounter(unsigned I) {
    std::map<Word, Phase> ByValue;
    for (auto [Row, Sample] : llvm::enumerate(Known.Samples))
      ByValue[Sample[I]].push_back(Row);
    // So are the first values of a recursive function.
    if (Params.size() <= 2)
      std::erase_if(ByValue, [](const auto &Entry) {
        return static_cast<size_t>(Entry.first) >= limits::MaxCounterValues;
      });
    if (!Params[I].sort().isInt() || Known.Roles[I] != CellView::Scalar ||
        ByValue.size() > limits::MaxCounterValues)
      return;
    for (auto &[Value, Rows] : ByValue) {
      Term Constant = decode(Ctx, Value, Params[I].sort());
      add(Ctx.makeEq(Params[I], Constant), Unusual, Unusual);
      addOrder(Params[I], Constant, Unusual);
      addPhase(std::move(Rows));
    }
  }

  void addEquations() {
    llvm::MapVector<Sort, SmallVector<unsigned>> Columns;
    for (CellView::Role Role :
         {CellView::Index, CellView::Scalar, CellView::Cell})
      for (unsigned I = 0; I < Params.size(); ++I)
        if (Known.Roles[I] == Role && isNumeric(Params[I].sort()))
          Columns[Params[I].sort()].push_back(I);
    for (const auto &[Type, Own] : Columns) {
      EquationFinder Finder(Ctx, Params, Own, Known.Samples);
      for (auto [Index, Rows] : llvm::enumerate(Phases)) {
        unsigned Price = Index == 0                ? Plain
                         : Index < NumSimplePhases ? Common
                                                   : Unusual;
        for (Term Equation :
             Finder.find(Rows, Index == 0 ? Sources.Degree : 1)) {
          add(Equation, Price, Observed + 1);
          if (Sources.Bounds && !Type.isBitVector())
            addOrder(Equation[0], Equation[1], Observed);
        }
      }
    }
  }

  /// The congruence and the bounds of `X + Sign * Y`, or of `X` alone.
  void addRange(const Phase &Rows, unsigned X, unsigned Y, int Sign) {
    // A bound that few samples reach is only where the runs happened to stop.
    constexpr unsigned MinWitnesses = 3;
    constexpr size_t MinRowsOfCongruence = 8;
    SmallVector<Word, 64> Values;
    for (unsigned Row : Rows) {
      const State &Sample = Known.Samples[Row];
      if (!isSmall(Sample[X]) || !isSmall(Sample[Y]))
        return;
      Values.push_back(Sample[X] + Sign * Sample[Y]);
    }
    Term Sum = Ctx.makeSum(
        {Params[X], Ctx.make(Op::Mul, {Ctx.getInt(Sign), Params[Y]})});
    Word Modulus = 0;
    for (size_t I = 1; I < Values.size() && Modulus != 1; ++I)
      Modulus = std::gcd(Modulus, Values[I] - Values[0]);
    auto [Low, High] = std::ranges::minmax(Values);
    // Any two values are congruent modulo their distance.
    if (Sources.Congruences && Modulus > 1 && High - Low > Modulus &&
        Modulus <= limits::MaxCoefficient && Rows.size() >= MinRowsOfCongruence)
      add(Ctx.makeEq(Ctx.make(Op::Mod, {Sum, Ctx.getInt(Modulus)}),
                     Ctx.getInt(llvm::mod(Values[0], Modulus))),
          Sign == 0 ? Common : Observed, Observed);
    if (!Sources.Bounds)
      return;
    auto IsFirm = [&](Word Bound) {
      return Sign == 0 || llvm::count(Values, Bound) >= MinWitnesses;
    };
    if (IsFirm(Low))
      add(Ctx.make(Op::Le, {Ctx.getInt(Low), Sum}), Observed + 1, Observed + 1);
    // Few runs reach the bound of a word, or of a number that is being halved.
    if (Sign == 0 && Sources.Degree > 1 && High > 0)
      add(Ctx.make(Op::Lt, {Sum, Ctx.getInt(llvm::NextPowerOf2(High))}),
          Observed, Observed);
    if (IsFirm(High))
      add(Ctx.make(Op::Le, {Sum, Ctx.getInt(High)}), Observed + 1,
          Observed + 1);
  }

  void addRanges(Phase Rows, bool IsSimple) {
    auto IsCounted = [&](unsigned I) {
      return Params[I].sort().isInt() && Known.Roles[I] == CellView::Scalar;
    };
    // The samples of one state differ only in their cells.
    auto IsSameState = [&](unsigned A, unsigned B) {
      return llvm::all_of(llvm::seq<unsigned>(Params.size()), [&](unsigned I) {
        return !IsCounted(I) || Known.Samples[A][I] == Known.Samples[B][I];
      });
    };
    Rows.erase(llvm::unique(Rows, IsSameState), Rows.end());
    for (unsigned J = 0; J < Params.size(); ++J) {
      if (IsCounted(J))
        addRange(Rows, J, J, 0);
      for (unsigned I = 0; I < J && IsSimple && IsCounted(J); ++I)
        if (IsCounted(I) && areComparable(I, J))
          for (int Sign : {-1, 1})
            addRange(Rows, I, J, Sign);
    }
  }

  Context &Ctx;
  const Evidence &Known;
  ArrayRef<Term> Params;
  const ValueClasses &Kinds;
  AtomSources Sources;
  Simplifier Simplify;
  /// All samples, then those on one side of one guard, then smaller sets.
  std::vector<Phase> Phases;
  size_t NumSimplePhases = 0;
  std::vector<bool> IsDuplicate;
  DenseSet<Term> Seen;
  std::vector<Atom> Atoms;
};
} // namespace

std::vector<Atom> learn::chooseAtoms(Context &Ctx, const Evidence &Known,
                                     const ValueClasses &Kinds,
                                     AtomSources Sources) {
  return AtomChooser(Ctx, Known, Kinds, Sources).run();
}
