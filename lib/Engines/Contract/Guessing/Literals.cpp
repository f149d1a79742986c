//===- Literals.cpp - What is true of a cut in the open case --------------===//

#include "Literals.h"
#include "Engines/Contract/Limits.h"
#include "Engines/Shared/NullSpace.h"
#include "catalia/IR/Simplifier.h"
#include "catalia/Support/Work.h"

using namespace catalia;
using namespace catalia::contract;

void Literal::test(Samples &Table) {
  size_t First = MayHold.size();
  MayHold.resize(Table.size(), true);
  work::spend(work::ScanWord, 4 * (Table.size() - First) * (1 + Sum.size()));
  if (Formula) {
    ArrayRef<Term> Column = Table.columnOf(Formula);
    for (size_t Row = First; Row < Table.size(); ++Row)
      MayHold[Row] = !Column[Row] || Column[Row].isTrue();
    return;
  }
  SmallVector<ArrayRef<int64_t>> Columns;
  for (auto [Summand, Factor] : Sum)
    Columns.push_back(Table.numbersOf(Summand));
  for (size_t Row = First; Row < Table.size(); ++Row) {
    int64_t Total = 0;
    bool IsOpen = false;
    for (size_t I = 0; I < Sum.size() && !IsOpen; ++I) {
      IsOpen = Columns[I][Row] == Samples::NoNumber;
      Total += IsOpen ? 0 : Sum[I].second * Columns[I][Row];
    }
    MayHold[Row] = IsOpen || (Relation == AtLeast
                                  ? Total >= Bound
                                  : (Total == Bound) == (Relation == Equal));
  }
}

Term Literal::toTerm(Context &Ctx) const {
  if (Formula)
    return Formula;
  LinearSum Total;
  for (auto [Summand, Factor] : Sum)
    Total.add(Summand, Integer(Factor));
  Term Atom = Ctx.make(Relation == AtLeast ? Op::Le : Op::Eq,
                       {Ctx.getInt(Bound), Total.toTerm(Ctx)});
  return Relation == Unequal ? Ctx.makeNot(Atom) : Atom;
}

static bool isRecursive(Sort Type) {
  return Type.isArray() ||
         (Type.isDatatype() &&
          (Type.datatype().IsRecursive ||
           llvm::any_of(Type.datatype().Constructors,
                        [](const Constructor &Ctor) {
                          return llvm::any_of(Ctor.Make.domain(), isRecursive);
                        })));
}

/// Large data is mostly equal because a definition says so.
static bool isUsefulPremise(Term Atom) {
  return !Atom.is(Op::Eq) || !hasCall(Atom) || Atom[1].isValue() ||
         !isRecursive(Atom[0].sort());
}

namespace {
class LiteralFinder {
public:
  LiteralFinder(const Program &Prog, const Case &Now, const Cut &Part,
                Samples &Table, Tester &Tests)
      : Prog(Prog), Ctx(Prog.Ctx), Now(Now), Part(Part), Table(Table),
        Tests(Tests) {}

  std::vector<Literal> run() {
    for (const Word &Atom : Part.Atoms)
      addAtom(Atom);
    llvm::BitVector Valid(Table.size(), true);
    for (auto [Index, Own] : llvm::enumerate(Part.Vocabulary)) {
      Sort Type = Own.General.sort();
      if (Type.isInt()) {
        if (std::optional<int64_t> Value = toSmall(Now.valueOf(Own.Origin)))
          Numbers.emplace_back(&Own, *Value);
      } else if (!Type.isBool()) {
        addData(Own, ArrayRef(Part.Vocabulary).take_front(Index));
      } else if (addAtom(Own)) {
        if (Own.Cost == 1 && Now.valueOf(Own.Origin).isTrue()) {
          Found.back().test(Table);
          Valid &= Found.back().MayHold;
        }
        addEquivalences(Own, ArrayRef(Part.Vocabulary).take_front(Index));
      }
    }
    addPreservation();
    addSums();
    addEquations(llvm::BitVector(Table.size(), true));
    if (!Valid.all())
      addEquations(Valid);
    for (const Word &Own : Part.Vocabulary)
      if (isCall(Own.General) && !Own.General.sort().isBool() &&
          !unfolds(Own.General) &&
          findFreeVariables(Own.General).size() == Table.Vars.size())
        addNewTerms(Own, Valid);
    return std::move(Found);
  }

private:
  using Number = std::pair<const Word *, int64_t>;

  /// Whether the definition says what \p Call is.
  bool unfolds(Term Call) const {
    const Function *F = Prog.find(Call.symbol());
    return F && !F->Descending.empty() &&
           llvm::all_of(F->Descending, [&](unsigned Position) {
             return Call[Position].is(Op::Constructor);
           });
  }

  void add(Term Formula, unsigned Cost) {
    Found.push_back({.Formula = Formula, .Cost = limits::LiteralCost + Cost});
  }

  void deny(Term Equation, unsigned Cost) {
    add(Ctx.makeNot(Equation), Cost);
    Found.back().IsConclusion = hasCall(Equation);
  }

  /// Denies that \p Own always agrees with an earlier call, or never does.
  void addEquivalences(const Word &Own, ArrayRef<Word> Earlier) {
    for (const Word &Other : Earlier)
      if (Term Truth =
              isCall(Other.General) && Other.General.sort().isBool() &&
                      findFreeVariables(Other.General).size() ==
                          findFreeVariables({Own.General, Other.General}).size()
                  ? Now.valueOf(Other.Origin)
                  : Term())
        deny(Ctx.makeEq(Own.General, Truth == Now.valueOf(Own.Origin)
                                         ? Ctx.makeNot(Other.General)
                                         : Other.General),
             Own.Cost + Other.Cost);
  }

  bool addAtom(const Word &Atom) {
    Term Truth = Now.valueOf(Atom.Origin);
    if (Atom.General.is(Op::Eq) && hasCall(Atom.General) &&
        !Atom.General[1].isValue() && Atom.General[0].sort().isDatatype() &&
        Truth && Truth.isFalse())
      deny(Atom.General, Atom.Cost);
    else if (Truth && (Truth.isFalse() || isUsefulPremise(Atom.General)))
      add(Truth.isTrue() ? Atom.General : Ctx.makeNot(Atom.General),
          Atom.Cost + !isCall(Atom.General));
    return bool(Truth);
  }

  void addData(const Word &Own, ArrayRef<Word> Earlier) {
    Term Shape = Now.shapeOf(Own.Origin);
    bool IsResult =
        Shape && hasCall(Own.General) && Shape.sort().datatype().IsRecursive;
    if (Shape && Shape.sort().datatype().Constructors.size() > 1 &&
        !Own.General.is(Op::Constructor))
      for (const Constructor &Ctor : Shape.sort().datatype().Constructors) {
        if (Term Test = Ctx.apply(Ctor.Test, Own.General);
            Ctor.Make == Shape.symbol())
          add(Test, Own.Cost + 1 + IsResult);
        else if (Shape.sort().datatype().Constructors.size() > 2)
          add(Ctx.makeNot(Test), Own.Cost + 2 + 2 * IsResult);
      }
    for (const Word &Other : Earlier) {
      if (Other.General.sort() != Own.General.sort())
        continue;
      Term Equation = Ctx.makeEq(Own.General, Other.General);
      if (!Now.agree(Own.Origin, Other.Origin))
        deny(Equation, Own.Cost + Other.Cost);
      else if (isUsefulPremise(Equation))
        add(Equation, Own.Cost + Other.Cost + 2);
    }
  }

  /// Denies that a function keeps a property which its argument has, where the
  /// case does not yet say.
  void addPreservation() {
    for (const Word &Property : Part.Vocabulary) {
      Term Before = Property.General;
      if (!isCall(Before) || Property.Cost > 1 ||
          Now.valueOf(Property.Origin) != Ctx.getTrue())
        continue;
      for (const Word &Result : Part.Vocabulary) {
        if (!isCall(Result.General) || Result.Cost > 1 ||
            !Result.General.sort().isDatatype())
          continue;
        for (auto [Position, Arg] : llvm::enumerate(Before.args())) {
          if (Arg.sort() != Result.General.sort() ||
              !llvm::is_contained(Result.General.args(), Arg))
            continue;
          SmallVector<Term> Args(Before.args());
          Args[Position] = Result.General;
          if (Term After = Ctx.withArgs(Before, Args); !isWord(After))
            deny(After, priceOf(After) + 2);
        }
      }
    }
  }

  bool isWord(Term T) const {
    return llvm::any_of(Part.Vocabulary,
                        [&](const Word &Own) { return Own.General == T; });
  }

  /// Compares the sum of \p Plus less the sum of \p Minus with small numbers.
  void addComparisons(const Number &Plus, ArrayRef<Number> Minus) {
    Literal Own{.Sum = {{Plus.first->General, 1}},
                .Cost = limits::LiteralCost + Plus.first->Cost +
                        (Minus.size() > 1 ? 2 : 0)};
    int64_t Value = Plus.second;
    for (auto [Other, Amount] : Minus) {
      Own.Sum.emplace_back(Other->General, -1);
      Own.Cost += Other->Cost;
      Value -= Amount;
      if (Prog.Measures.agree(Plus.first->Origin, Other->Origin))
        continue;
      // Two functions may still be related, as a height is to a size.
      if (!isCall(Plus.first->General) || !isCall(Other->General))
        return;
      ++Own.Cost;
    }
    for (int64_t Bound : {0, 1, -1}) {
      if (Value == Bound && (Bound != 0 || Minus.size() > 1))
        continue;
      Found.push_back(Own);
      Found.back().Relation =
          Value == Bound ? Literal::Equal : Literal::Unequal;
      Found.back().Bound = Bound;
      Found.back().Cost += Value == Bound ? 2 : Bound != 0;
      Found.back().IsConclusion =
          Value != Bound && (Bound != 0 || Own.Cost > limits::LiteralCost);
    }
    ++Own.Cost;
    for (int Sign = 0; Sign < 2; ++Sign, Value = -Value) {
      // The tightest bound that is small, or that the program has.
      Own.Bound = std::min(Value, limits::MaxBound);
      bool IsFamiliar = Own.Bound >= -1;
      for (Term Numeral : Minus.empty() ? Tests.numerals() : ArrayRef<Term>())
        for (int64_t Step : {0, 1})
          if (int64_t Near =
                  (Sign ? -1 : 1) * toSmall(Numeral).value_or(0) + Step;
              Near <= Value && (!IsFamiliar || Near > Own.Bound))
            std::tie(Own.Bound, IsFamiliar) = std::pair(Near, true);
      if (IsFamiliar)
        Found.push_back(Own);
      for (auto &[Summand, Factor] : Own.Sum)
        Factor = -Factor;
    }
  }

  void addSums() {
    ArrayRef<Number> All = ArrayRef(Numbers).take_front(limits::MaxNumbers);
    for (size_t I = 0; I < All.size(); ++I) {
      addComparisons(All[I], {});
      for (size_t J = 0; J < I; ++J) {
        addComparisons(All[I], All[J]);
        // The dearest of three is what the other two are to explain.
        for (size_t K = 0; K < J && hasCall(All[I].first->General) &&
                           I < limits::MaxNumbersInTriples;
             ++K)
          addComparisons(All[I], {All[J], All[K]});
      }
    }
  }

  /// Denies the linear equations that hold in the \p Rows, but not in the case.
  void addEquations(const llvm::BitVector &Rows) {
    SmallVector<Number> Total;
    SmallVector<ArrayRef<int64_t>> Columns;
    for (const Number &Each : Numbers)
      if (ArrayRef<int64_t> Column = Table.numbersOf(Each.first->General);
          llvm::none_of(Rows.set_bits(), [&](unsigned Row) {
            return Column[Row] == Samples::NoNumber;
          })) {
        Total.push_back(Each);
        Columns.push_back(Column);
      }
    if (Total.size() < 2 || Rows.count() < 2 * Total.size() + 4)
      return;
    modular::NullSpace Space(Total.size() + 1);
    std::vector<uint64_t> Residues;
    for (unsigned Row : Rows.set_bits()) {
      Residues.assign(1, 1);
      for (ArrayRef<int64_t> Column : Columns)
        Residues.push_back(Column[Row] +
                           (Column[Row] < 0 ? modular::Prime : 0));
      if (Space.add(Residues) && Space.rank() > Total.size())
        return;
    }
    for (size_t Column = 1; Column <= Total.size(); ++Column) {
      if (Space.isIndependent(Column))
        continue;
      std::vector<uint64_t> Factors = Space.equationOf(Column);
      Literal Own{.Relation = Literal::Unequal,
                  .Cost = limits::LiteralCost,
                  .IsConclusion = true};
      int64_t Value = 0;
      bool IsSmall = true;
      for (auto [Index, Residue] : llvm::enumerate(Factors)) {
        int64_t Factor = modular::toSigned(Residue);
        IsSmall &= std::abs(Factor) <= limits::MaxFactor;
        if (Index == 0) {
          Own.Bound = -Factor;
        } else if (IsSmall && Factor != 0) {
          Own.Sum.emplace_back(Total[Index - 1].first->General, Factor);
          Own.Cost += Total[Index - 1].first->Cost;
          Value += Factor * Total[Index - 1].second;
        }
      }
      if (IsSmall && Value != Own.Bound)
        Found.push_back(std::move(Own));
    }
  }

  /// \p Call with an argument of an inner call in place of that call, and the
  /// fields of that. For `(run (append a b) s)` these are `(run a s)` and
  /// `(run b s)`.
  SmallVector<Term> findProjections(Term Call) const {
    SmallVector<Term> Parts;
    for (auto [Position, Arg] : llvm::enumerate(Call.args()))
      for (Term Inner : isCall(Arg) ? Arg.args() : ArrayRef<Term>()) {
        SmallVector<Term> Args(Call.args());
        Args[Position] = Inner;
        if (Inner.sort() != Arg.sort())
          continue;
        Term Part = Parts.emplace_back(Ctx.withArgs(Call, Args));
        if (Sort Type = Call.sort();
            Type.isDatatype() && !Type.datatype().IsRecursive)
          for (const Constructor &Ctor : Type.datatype().Constructors)
            for (Symbol Field : Ctor.Selectors)
              Parts.push_back(Ctx.apply(Field, Part));
      }
    return Parts;
  }

  /// Whether \p Head at \p Args has the \p Wanted values in all \p Probes where
  /// it has arguments.
  bool fits(Term Head, ArrayRef<Term> Args, ArrayRef<Term> Wanted,
            ArrayRef<unsigned> Probes) {
    SmallVector<ArrayRef<Term>> Columns;
    for (Term Arg : Args)
      Columns.push_back(Table.columnOf(Arg));
    unsigned NumFitting = 0;
    for (unsigned Row : Probes) {
      SmallVector<Term> Given;
      for (ArrayRef<Term> Column : Columns)
        Given.push_back(Column[Row]);
      if (llvm::is_contained(Given, Term()))
        continue;
      if (Tests.Run.apply(Head, Given) != Wanted[Row])
        return false;
      ++NumFitting;
    }
    return NumFitting >= limits::MinProbes;
  }

  /// Denies that \p Target equals a term that the case lacks, and that has its
  /// values in the \p Rows: one more function, applied to the vocabulary.
  void addNewTerms(const Word &Own, const llvm::BitVector &Rows) {
    Term Target = Own.General;
    ArrayRef<Term> Wanted = Table.columnOf(Target);
    SmallVector<unsigned> Probes;
    DenseSet<Term> Values;
    for (unsigned Row : Rows.set_bits())
      if (Wanted[Row] && Probes.size() < limits::NumProbes &&
          Values.insert(Wanted[Row]).second)
        Probes.push_back(Row);
    if (Probes.size() < limits::MinProbes)
      return;
    SmallVector<Term> Pool = findProjections(Target);
    // No unfolding gets past a call that stands where a function recurses.
    const Function *F = Prog.find(Target.symbol());
    bool IsBlocked = F && Own.Cost == 2 &&
                     llvm::any_of(F->Descending, [&](unsigned Position) {
                       return isCall(Target[Position]);
                     });
    for (const Word &Other : Part.Vocabulary)
      if (Other.Cost <= Own.Cost + 1 && !contains(Other.General, Target) &&
          !llvm::is_contained(Pool, Other.General))
        Pool.push_back(Other.General);
    unsigned Left = limits::MaxNewTerms;
    SmallVector<Term> Args;
    Term Best;
    auto Extend = [&](Term Head, auto &Again) -> void {
      if (Args.size() < Head.args().size()) {
        for (Term Arg : Pool)
          if (Arg.sort() == Head[Args.size()].sort() && Left > 0) {
            Args.push_back(Arg);
            Again(Head, Again);
            Args.pop_back();
          }
        return;
      }
      --Left;
      if (!fits(Head, Args, Wanted, Probes))
        return;
      Term New = Ctx.withArgs(Head, Args);
      // A longer term must at least take the arguments of the target apart.
      bool MayGrow = Table.Vars.size() > 1 &&
                     (IsBlocked || New.symbol() != Target.symbol());
      bool Unblocks = !IsBlocked || llvm::none_of(Target.args(), [&](Term Arg) {
        return isCall(Arg) && contains(New, Arg);
      });
      if (Unblocks && priceOf(New) <= Own.Cost + 2 * MayGrow && !isWord(New) &&
          (!Best || priceOf(New) < priceOf(Best)))
        Best = New;
    };
    for (Term Head : Prog.Operations)
      if (Head.sort() == Target.sort())
        Extend(Head, Extend);
    if (Best)
      deny(Ctx.makeEq(Target, Best),
           Own.Cost +
               (IsBlocked && Table.Vars.size() > 1 ? 0 : priceOf(Best) + 3));
  }

  const Program &Prog;
  Context &Ctx;
  const Case &Now;
  const Cut &Part;
  Samples &Table;
  Tester &Tests;
  /// The integers of the vocabulary, with their values in the case.
  SmallVector<Number> Numbers;
  std::vector<Literal> Found;
};
} // namespace

std::vector<Literal> contract::findLiterals(const Program &Prog,
                                            const Case &Now, const Cut &Part,
                                            Samples &Table, Tester &Tests) {
  return LiteralFinder(Prog, Now, Part, Table, Tests).run();
}
