//===- Abstraction.cpp - One try with one catamorphism --------------------===//

#include "Abstraction.h"
#include "Engines/Shared/Peano.h"
#include "catalia/IR/CataSpec.h"
#include "catalia/IR/TextForm.h"
#include "catalia/Support/Output.h"
#include "catalia/Transforms/Unfolding.h"

using namespace catalia;
using namespace catalia::cata;

std::string cata::getPreparation(const SearchOptions &Options,
                                 bool GuardAllVariables) {
  return "prepare-cata{cata=" + quoteOptionValue(Options.CataSpec) +
         " file=" + quoteOptionValue(Options.CataFile) +
         (GuardAllVariables ? " all=true}" : "}");
}

bool cata::hasExactImage(Sort S) {
  return llvm::all_of(findDatatypes(S), [](Sort Data) {
    return !Data.datatype().IsRecursive || Peano::of(Data);
  });
}

std::string cata::describe(const Module &Mod, const Catamorphism &Cata) {
  std::string Text =
      render([&](raw_ostream &OS) { printCataSpec(OS, Mod, Cata); });
  Text = StringRef(Text).split('\n').second.trim();
  std::replace(Text.begin(), Text.end(), '\n', ' ');
  return Text;
}

static Error saveRound(const Search &S, const Twine &Name,
                       function_ref<void(raw_ostream &)> Print) {
  if (S.options().RoundsDirectory.empty())
    return Error::success();
  return writeOutput((S.options().RoundsDirectory + "/" + Name).str(),
                     render(Print));
}

/// Substitutes the data variables that equations define, which is exact under
/// any catamorphism. Splitting an equation between constructors would not be.
static Term solveDataEquations(Context &Ctx, Term Formula) {
  constexpr size_t MaxSolved = 500;
  for (size_t Count = 0; Count < MaxSolved; ++Count) {
    Term Var;
    Term Value;
    for (Term Conjunct : getConjuncts(Formula))
      for (unsigned Side : {0, 1})
        if (!Var && Conjunct.is(Op::Eq) && Conjunct[Side].isVariable() &&
            Conjunct[Side].sort().isDatatype() &&
            !contains(Conjunct[1 - Side], Conjunct[Side]))
          std::tie(Var, Value) = std::pair(Conjunct[Side], Conjunct[1 - Side]);
    if (!Var)
      break;
    Formula = Substitution(Ctx, Var, Value)(Formula);
  }
  return Formula;
}

/// Decides whether the shape of an abstract derivation has concrete values.
static Expected<Attempt> concretize(const Module &Prepared,
                                    const Derivation &Shape, Search &S,
                                    const Twine &Round) {
  Context &Ctx = Prepared.context();
  CATALIA_ASSIGN(Unfolding Tree, Unfolding::of(Prepared, Shape));
  CATALIA_TRY(saveRound(S, Round + ".counterexample.chc", [&](raw_ostream &OS) {
    Module Query(Ctx);
    Query.Datatypes = Prepared.Datatypes;
    Query.Clauses.push_back({{}, {}, Tree.formula(), Ctx.getFalse()});
    Query.Clauses[0].bindFreeVariables();
    printIR(OS, Query);
  }));
  std::unique_ptr<Oracle> Solver = S.oracles()();
  Solver->setTimeLimit(S.deadline().remaining());
  Solver->add(Tree.formula());
  if (S.timed("feasibility", [&] { return Solver->check(); }) == Verdict::Sat)
    return Attempt{toOutcome(Tree.read(*Solver))};
  return Attempt{Reason{"the counterexample is spurious"},
                 solveDataEquations(Ctx, Tree.formula())};
}

Attempt cata::tryCatamorphism(const Module &Prepared, const Catamorphism &Cata,
                              Search &S, const Twine &Round,
                              function_ref<Outcome(const Module &)> Solve) {
  Expected<Attempt> Tried = [&]() -> Expected<Attempt> {
    S.count("rounds");
    Module Abstract = Prepared;
    Abstract.Cata = Cata;
    CATALIA_TRY(saveRound(S, Round + ".concrete.chc",
                          [&](raw_ostream &OS) { printIR(OS, Abstract); }));
    CATALIA_TRY(saveRound(S, Round + ".cata", [&](raw_ostream &OS) {
      printCataSpec(OS, Prepared, Cata);
    }));
    CATALIA_ASSIGN(BackTranslatorChain Back,
                   S.transform(Abstract, "apply-cata"));
    CATALIA_TRY(saveRound(S, Round + ".abstract.chc",
                          [&](raw_ostream &OS) { printIR(OS, Abstract); }));
    Outcome Result = Solve(Abstract);
    if (const auto *Shape = std::get_if<Derivation>(&Result);
        Shape && Back.size() > 0)
      return concretize(Prepared, *Shape, S, Round);
    return Attempt{Back.translate(std::move(Result))};
  }();
  return Tried ? std::move(*Tried) : Attempt{toOutcome(Tried.takeError())};
}
