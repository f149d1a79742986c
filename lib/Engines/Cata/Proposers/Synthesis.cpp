//===- Synthesis.cpp - Find folds by running them -------------------------===//
// A spurious counterexample gets through because some different values have the
// same image. Folds are drawn at random, small ones most often, and run on such
// values; the simplest that separate them win. Only those meet the solver,
// which then looks for new values that they confuse. If `size` confuses [0] and
// [1], for instance, the fold `nil => 0; cons(x, l) => x` separates them.
//===----------------------------------------------------------------------===//

#include "Synthesis.h"
#include "Engines/Cata/Core/Testing.h"
#include "catalia/IR/Simplifier.h"
#include "catalia/Support/Work.h"
#include "catalia/Transforms/Image.h"
#include "llvm/ADT/BitVector.h"
#include <random>

using namespace catalia;
using namespace catalia::cata;

namespace catalia::synthesis {
/// Coefficients for the inputs of a constructor, the first of which is 1.
using Linear = SmallVector<int8_t, 8>;

/// One case of a fold: `Test <= 0 ? Then : Else`, or the same with `=`.
struct FoldCase {
  Linear Then, Else = {}, Test = {};
  bool TestsEquality = false;
};

/// What a case can read: a term over the fields, or the new fold of a field.
struct Input {
  Term Known;
  unsigned Field = 0;
};

/// A rule for each constructor of each datatype that is not exact.
struct Draft {
  std::vector<FoldCase> Rules = {};
  unsigned Cost = 0;
  llvm::BitVector Separates = {};
};
} // namespace catalia::synthesis

using namespace catalia::synthesis;

class Synthesizer::Sieve {
public:
  Sieve(const Module &Mod, const Catamorphism &Base, const Search &S)
      : Ctx(Mod.context()), Translate(Ctx, Base, findConcreteDatatypes(Mod)),
        Random(S.options().Seed), UsesConditions(S.isEnabled("conditions")) {
    for (Sort Data : findDatatypes(Mod.Datatypes))
      if (Translate.isAbstracted(Data) && !hasExactImage(Data))
        Sorts.push_back(Data);
    for (Sort Data : Sorts)
      for (const Constructor &Ctor : Data.datatype().Constructors)
        addConstructor(Ctor);
  }

  /// One of these pairs must get different images. False if no fold can help.
  bool require(const Bindings &Pairs) {
    SmallVector<std::pair<unsigned, unsigned>> Own;
    for (auto [Left, Right] : Pairs)
      if (IndexOf.contains(Left.symbol()))
        Own.push_back({addValue(Left), addValue(Right)});
    if (!Own.empty())
      Demands.push_back(Own);
    return !Own.empty();
  }

  /// Adds folds to \p Cata that meet all demands, if some of \p Count do.
  bool extend(Catamorphism &Cata, unsigned Count, unsigned MaxDegree) {
    // Folds that separate the same pairs, such as a fold and its negation, are
    // as good as one another. So is any order of the components.
    std::map<std::vector<uintptr_t>, Draft> Best;
    for (unsigned I = 0; I < Count && !Demands.empty(); ++I) {
      Draft Drawn = draw(/*AllowConditions=*/UsesConditions && I % 2 == 1);
      evaluate(Drawn);
      ArrayRef<uintptr_t> Key = Drawn.Separates.getData();
      auto [Entry, IsNew] = Best.try_emplace({Key.begin(), Key.end()}, Drawn);
      if (Drawn.Cost < Entry->second.Cost)
        Entry->second = std::move(Drawn);
    }
    llvm::BitVector Open(Demands.size(), true);
    for (unsigned Degree = 0; Degree < MaxDegree && Open.any(); ++Degree) {
      auto Merit = [&](const Draft &D) {
        llvm::BitVector Met = D.Separates;
        return std::pair((Met &= Open).count(), -static_cast<int>(D.Cost));
      };
      const Draft &Chosen =
          llvm::max_element(Best, [&](const auto &A, const auto &B) {
            return Merit(A.second) < Merit(B.second);
          })->second;
      Open.reset(Chosen.Separates);
      addFolds(Cata, Chosen);
    }
    return Open.none();
  }

private:
  struct Node {
    unsigned Ctor;
    /// For each input: its value, or the position of the field's node.
    SmallVector<int64_t, 8> Inputs;
  };

  void addConstructor(const Constructor &Ctor) {
    IndexOf[Ctor.Make] = Inputs.size();
    SmallVector<Input> &Own = Inputs.emplace_back();
    Own.push_back({Ctx.getInt(1)});
    for (auto [Index, Field] : llvm::enumerate(Ctor.Fields)) {
      if (Field.sort().isInt())
        Own.push_back({Field});
      else if (Field.sort().isBool())
        Own.push_back({Ctx.makeIte(Field, Ctx.getInt(1), Ctx.getInt(0))});
      else if (llvm::is_contained(Sorts, Field.sort()))
        Own.push_back({Term(), static_cast<unsigned>(Index)});
      for (const Fold *F : Translate.foldsOf(Field.sort()))
        Own.push_back({Ctx.apply(F->Name, Field)});
    }
  }

  unsigned addValue(Term Value) {
    walkPostOrder(
        Value,
        [&](Term T) {
          Simplifier Fill(Ctx);
          for (auto [Field, Arg] :
               llvm::zip_equal(constructorOf(T.symbol()).Fields, T.args())) {
            Fill.bind(Field, Arg);
            for (auto [F, Part] :
                 llvm::zip(Translate.foldsOf(Field.sort()), Translate(Arg)))
              Fill.bind(Ctx.apply(F->Name, Field), Part);
          }
          Node Own{IndexOf[T.symbol()], {}};
          for (const Input &In : Inputs[Own.Ctor])
            Own.Inputs.push_back(
                In.Known
                    ? static_cast<int64_t>(Fill(In.Known).value() % INT32_MAX)
                    : NodeOf[T[In.Field]]);
          NodeOf[T] = Nodes.size();
          Nodes.push_back(std::move(Own));
        },
        [&](Term T) {
          return !IndexOf.contains(T.symbol()) || NodeOf.contains(T);
        });
    return NodeOf[Value];
  }

  Linear drawLinear(ArrayRef<Input> Ins, unsigned &Cost) {
    Linear Result;
    for (const Input &In : Ins) {
      // Other folds of a recursive field are seldom what a new one needs.
      bool IsRare = In.Known && In.Known.is(Op::Function) &&
                    llvm::is_contained(Sorts, In.Known[0].sort());
      static constexpr int8_t Choices[] = {0, 0, 0, 0,  0,  1,  1, 1,
                                           1, 1, 1, -1, -1, -1, 2, -2};
      int8_t Chosen = IsRare && Random() % 4 != 0
                          ? 0
                          : Choices[Random() % std::size(Choices)];
      Cost += (IsRare ? 5 : 2) * std::abs(Chosen) + (Chosen < 0);
      Result.push_back(Chosen);
    }
    return Result;
  }

  Draft draw(bool AllowConditions) {
    Draft Result;
    for (ArrayRef<Input> Ins : Inputs) {
      FoldCase &R =
          Result.Rules.emplace_back(FoldCase{drawLinear(Ins, Result.Cost)});
      if (!AllowConditions || Ins.size() == 1 || Random() % 4 == 0)
        continue;
      R.Else = drawLinear(Ins, Result.Cost);
      Result.Cost += 6;
      unsigned Kind = Random() % 4;
      if (Kind < 2) { // A minimum or a maximum.
        for (auto [A, B] : llvm::zip_equal(R.Then, R.Else))
          R.Test.push_back(static_cast<int8_t>(Kind == 0 ? A - B : B - A));
      } else {
        R.Test = drawLinear(Ins, Result.Cost);
        R.TestsEquality = Kind == 3;
      }
    }
    return Result;
  }

  /// Arithmetic wraps, which at worst misleads the search.
  void evaluate(Draft &D) {
    Values.resize(Nodes.size());
    work::spend(work::TestFold, 20 + Nodes.size());
    for (auto [Index, N] : llvm::enumerate(Nodes)) {
      auto Apply = [&, &Own = N](const Linear &L) {
        uint64_t Sum = 0;
        for (auto [C, In, Given] : llvm::zip(L, Inputs[Own.Ctor], Own.Inputs))
          Sum += static_cast<uint64_t>(C) *
                 static_cast<uint64_t>(In.Known ? Given : Values[Given]);
        return static_cast<int64_t>(Sum);
      };
      const FoldCase &R = D.Rules[N.Ctor];
      int64_t Test = Apply(R.Test);
      Values[Index] =
          Apply((R.TestsEquality ? Test == 0 : Test <= 0) ? R.Then : R.Else);
    }
    for (const auto &Pairs : Demands)
      D.Separates.push_back(llvm::any_of(
          Pairs, [&](auto P) { return Values[P.first] != Values[P.second]; }));
  }

  void addFolds(Catamorphism &Cata, const Draft &D) {
    DenseMap<Sort, Symbol> Names;
    for (Sort Data : Sorts)
      Names[Data] = Ctx.makeFunction("fold", Data, Ctx.intSort());
    for (Sort Data : Sorts) {
      Fold &Added = Cata.Folds.emplace_back(Fold{Names[Data], {}});
      for (const Constructor &Ctor : Data.datatype().Constructors) {
        auto ToTerm = [&](const Linear &L) {
          LinearSum Sum;
          for (auto [C, In] : llvm::zip(L, Inputs[IndexOf[Ctor.Make]])) {
            Term Field = In.Known ? Term() : Ctor.Fields[In.Field];
            Sum.add(Field ? Ctx.apply(Names[Field.sort()], Field) : In.Known,
                    Integer(C));
          }
          return Sum.toTerm(Ctx);
        };
        const FoldCase &R = D.Rules[IndexOf[Ctor.Make]];
        Term Test = Ctx.make(R.TestsEquality ? Op::Eq : Op::Le,
                             {ToTerm(R.Test), Ctx.getInt(0)});
        Added.Cases.push_back(
            simplify(Ctx, Ctx.makeIte(Test, ToTerm(R.Then), ToTerm(R.Else))));
      }
    }
  }

  Context &Ctx;
  ImageTranslator Translate;
  std::minstd_rand Random;
  bool UsesConditions;
  SmallVector<Sort> Sorts;
  DenseMap<Symbol, unsigned> IndexOf;
  std::vector<SmallVector<Input>> Inputs;
  DenseMap<Term, unsigned> NodeOf;
  std::vector<Node> Nodes;
  std::vector<int64_t> Values;
  std::vector<SmallVector<std::pair<unsigned, unsigned>>> Demands;
};

Synthesizer::Synthesizer(const Module &Mod, const Catamorphism &Base,
                         const Search &S)
    : Mod(Mod), Base(Base), S(S), Tests(std::make_unique<Sieve>(Mod, Base, S)) {
}

Synthesizer::~Synthesizer() = default;

std::optional<Catamorphism> Synthesizer::propose(ArrayRef<Term> Spurious) {
  for (unsigned Try = 0;
       Try < limits::TriesPerEffort && !S.deadline().expired(); ++Try) {
    Catamorphism Cata = Base;
    if (!Tests->extend(Cata, limits::FirstDraws << Effort, 1 + Effort / 2))
      break;
    bool Passes = true;
    for (Term Formula : Spurious)
      if (auto Found =
              findSatisfyingData(Mod, Formula, Cata, S, limits::SynthesisTest,
                                 limits::FirstSynthesisDepth + Effort))
        Passes &= !Tests->require(Found->Pairs);
    if (!Passes)
      continue;
    if (Cata.Folds.size() > Base.Folds.size() &&
        Proposed.insert(describe(Mod, Cata)).second)
      return Cata;
    break;
  }
  ++Effort;
  return std::nullopt;
}
