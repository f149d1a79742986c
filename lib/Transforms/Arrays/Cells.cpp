//===- Cells.cpp - The cells that stand for an array ----------------------===//
// The cells follow the accesses. A loop over `i` that copies `a[p + i]` to
// `b[q + 4 * i]`, and leaves `p` and `q` alone, gets the cells `a[p + k]` and
// `b[q + 4 * k]`, so that one index `k` relates them.
//===----------------------------------------------------------------------===//

#include "catalia/Transforms/Cells.h"
#include "catalia/Analysis/ValueClasses.h"
#include "catalia/IR/Simplifier.h"

using namespace catalia;

/// Each further cell of an array adds instances to every clause.
static constexpr size_t MaxAddressesPerArray = 3;

namespace {
/// `Stride * k + Offset`, plus a multiple of an argument of each class.
struct Address {
  std::map<unsigned, Integer> Bases = {};
  Integer Stride = Integer(1), Offset = Integer(0);
  bool operator==(const Address &) const = default;
};

class CellChooser {
public:
  CellChooser(const Module &Mod, CellOptions Options)
      : Ctx(Mod.context()), Options(Options),
        Copies(Mod, ValueClasses::ByCopying),
        Kinds(Mod, ValueClasses::ByArithmetic) {
    findFixedClasses(Mod);
    for (size_t Index = 0; Index < Mod.Clauses.size(); ++Index)
      walk(Mod.Clauses[Index].terms(), [&](Term T) {
        if ((T.is(Op::Select) || T.is(Op::Store)) && T[1].sort().isInt())
          noteAccess(Index, T);
        return true;
      });
  }

  CellView viewOf(Symbol Predicate) {
    CellView View;
    View.Params = Ctx.makeVariables("x", Predicate.domain());
    auto ClassAt = [&](size_t I) { return Copies.ofArgument(Predicate, I); };
    auto Positions = llvm::seq(View.Params.size());
    for (size_t I : Positions) {
      // Two copies of an array stay, since they may simply be equal.
      if (!View.Params[I].sort().isArray() || Options.Count == 0 ||
          llvm::count_if(Positions, [&](size_t J) {
            return ClassAt(I) == ClassAt(J);
          }) > 1)
        add(View, View.Params[I], CellView::Scalar);
    }
    for (unsigned Copy = 0; Copy < Options.Count; ++Copy) {
      Slots.clear();
      for (size_t I : Positions)
        if (View.Params[I].sort().isArray())
          addCells(View, Predicate, I);
    }
    return View;
  }

private:
  /// Finds the classes of arguments that no loop changes.
  void findFixedClasses(const Module &Mod) {
    for (Symbol P : Mod.Predicates)
      for (size_t I = 0; I < P.domain().size(); ++I)
        Fixed.insert(Copies.ofArgument(P, I));
    for (const Clause &C : Mod.Clauses)
      for (auto [I, Arg] : llvm::enumerate(C.Head.args()))
        if (!C.Body.empty() &&
            llvm::none_of(C.Body,
                          [&, Own = Arg](Term Atom) {
                            return llvm::is_contained(Atom.args(), Own);
                          }) &&
            isComputedFromItself(C, I))
          Fixed.erase(Copies.ofArgument(C.Head.symbol(), I));
  }

  /// Whether the body has an argument of the class that the head computes anew.
  bool isComputedFromItself(const Clause &C, size_t Position) const {
    unsigned Class = Copies.ofArgument(C.Head.symbol(), Position);
    return llvm::any_of(C.Body, [&](Term Atom) {
      return llvm::any_of(llvm::seq(Atom.args().size()), [&](size_t I) {
        return Copies.ofArgument(Atom.symbol(), I) == Class;
      });
    });
  }

  void noteAccess(unsigned ClauseIndex, Term Access) {
    LinearSum Sum = LinearSum::difference(Access[1], Ctx.getInt(0));
    Address Found;
    bool Moves = false;
    for (const auto &[Part, Factor] : Sum.Coefficients) {
      unsigned Class = Copies.ofTerm(ClauseIndex, Part);
      if (Part.isVariable() && Fixed.contains(Class)) {
        Found.Bases[Class] += Factor;
      } else {
        Found.Stride = Factor;
        Moves = true;
      }
    }
    if (Sum.Coefficients.empty())
      return;
    // An index that is one variable is a pointer, wherever it came from.
    if (Sum.Coefficients.size() == 1 && !Moves)
      Found = {};
    else if (Moves && (Sum.Coefficients.size() > 1 || Access.is(Op::Select)))
      Found.Offset = Sum.Constant;
    else if (!Moves)
      return;
    SmallVector<Address, 2> &Known =
        Addresses[Copies.ofTerm(ClauseIndex, Access[0])];
    if (!llvm::is_contained(Known, Found))
      Known.push_back(Found);
  }

  static void add(CellView &View, Term Arg, CellView::Role Role) {
    if (llvm::is_contained(View.Args, Arg))
      return;
    View.Args.push_back(Arg);
    View.Roles.push_back(Role);
  }

  /// Arrays share an index where its sort and its depth of nesting agree.
  Term indexFor(CellView &View, Sort Type, unsigned Depth) {
    Term &Index = Slots[{Type, Depth}];
    if (!Index) {
      Index = View.Indices.emplace_back(Ctx.makeVariable("k", Type));
      add(View, Index, CellView::Index);
    }
    return Index;
  }

  /// Null if the predicate lacks one of the bases.
  Term spell(const Address &Where, const CellView &View, Symbol Predicate,
             size_t Array, Term Index) {
    LinearSum Sum{{}, Where.Offset};
    Sum.add(Index, Where.Stride);
    for (const auto &[Class, Factor] : Where.Bases) {
      // Of two copies of a base, an array takes the one that stands nearer.
      std::optional<int> Nearest;
      for (int I = 0; I < std::ssize(View.Params); ++I)
        if (int Own = static_cast<int>(Array);
            Copies.ofArgument(Predicate, I) == Class &&
            (!Nearest || std::abs(I - Own) < std::abs(*Nearest - Own)))
          Nearest = I;
      if (!Nearest)
        return {};
      Sum.add(View.Params[*Nearest], Factor);
    }
    return Sum.toTerm(Ctx);
  }

  void addCells(CellView &View, Symbol Predicate, size_t Position) {
    Term Array = View.Params[Position];
    Term Index = indexFor(View, Array.sort().index(), 0);
    SmallVector<Term> Places;
    for (const Address &Where :
         Addresses.lookup(Copies.ofArgument(Predicate, Position)))
      if (Term Place = spell(Where, View, Predicate, Position, Index);
          Place && Places.size() < MaxAddressesPerArray)
        Places.push_back(Place);
    if (Places.empty())
      Places.push_back(Index);
    for (Term Place : Places) {
      Term Cell = Ctx.make(Op::Select, {Array, Place});
      for (unsigned Depth = 1; Cell.sort().isArray(); ++Depth)
        Cell = Ctx.make(Op::Select,
                        {Cell, indexFor(View, Cell.sort().index(), Depth)});
      add(View, Cell, CellView::Cell);
      if (Options.Links && Cell[0] == Array)
        addLinkedCells(View, Predicate, Position, Cell);
    }
  }

  void addLinkedCells(CellView &View, Symbol Predicate, size_t Source,
                      Term Pointer) {
    for (auto [Target, Array] : llvm::enumerate(View.Params))
      if (Array.sort().isArray() && !Array.sort().element().isArray() &&
          Kinds.pointsInto(Kinds.ofArgument(Predicate, Source),
                           Kinds.ofArgument(Predicate, Target)))
        add(View, Ctx.make(Op::Select, {Array, Pointer}), CellView::LinkedCell);
  }

  Context &Ctx;
  CellOptions Options;
  ValueClasses Copies, Kinds;
  DenseSet<unsigned> Fixed;
  /// By the class of an array.
  DenseMap<unsigned, SmallVector<Address, 2>> Addresses;
  DenseMap<std::pair<Sort, unsigned>, Term> Slots;
};
} // namespace

std::vector<CellView> catalia::chooseCells(const Module &Mod,
                                           CellOptions Options) {
  CellChooser Chooser(Mod, Options);
  std::vector<CellView> Views;
  for (Symbol Predicate : Mod.Predicates)
    Views.push_back(Chooser.viewOf(Predicate));
  return Views;
}

bool catalia::followsPointers(const Module &Mod) {
  ValueClasses Copies(Mod, ValueClasses::ByCopying);
  DenseSet<unsigned> Loaded;
  DenseSet<unsigned> Used;
  for (size_t Index = 0; Index < Mod.Clauses.size(); ++Index)
    walk(Mod.Clauses[Index].terms(), [&](Term T) {
      if (T.is(Op::Select))
        Loaded.insert(Copies.ofTerm(Index, T));
      if (T.is(Op::Select) && !T[1].isValue())
        Used.insert(Copies.ofTerm(Index, T[1]));
      return true;
    });
  return llvm::any_of(Used, [&](unsigned C) { return Loaded.contains(C); });
}
