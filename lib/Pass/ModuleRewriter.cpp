//===- ModuleRewriter.cpp - Change clauses and record the way back --------===//

#include "catalia/Pass/ModuleRewriter.h"
#include "catalia/Support/Diagnostic.h"
#include "catalia/Witness/DerivationBuilder.h"

using namespace catalia;

struct ModuleRewriter::WayBack final : BackTranslator {
  explicit WayBack(Module Input) : Input(std::move(Input)) {}

  Expected<Model> translateModel(Model M) const override {
    Interpretation Interpret(Input.context(), M.Predicates);
    llvm::erase_if(M.Predicates, [&](const Definition &Def) {
      return Hidden.contains(Def.Name);
    });
    for (Definition Def : Extra.Predicates) {
      Def.Body = Interpret(Def.Body);
      if (Finish)
        Def.Body = Finish(Def.Body);
      M.Predicates.push_back(std::move(Def));
    }
    llvm::append_range(M.Functions, Extra.Functions);
    for (Lemma L : Extra.Lemmas) {
      L.Statement = Interpret(L.Statement);
      M.Lemmas.push_back(std::move(L));
    }
    return M;
  }

  Expected<Derivation> translateDerivation(Derivation D) const override {
    DerivationBuilder Builder(Input);
    Evaluator Eval(Input.context(), Input.Functions);
    std::vector<Term> Facts;
    for (const Step &S : D.Steps) {
      if (S.ClauseIndex >= Origins.size() ||
          llvm::any_of(S.From, [&](unsigned I) { return I >= Facts.size(); }))
        return failure("the counterexample is malformed");
      Term Fact;
      for (const Origin &O : Origins[S.ClauseIndex]) {
        CATALIA_ASSIGN(unsigned Position,
                       Builder.add(O.Index, findValues(S, O, Facts, Eval)));
        Fact = Builder.factOf(Position);
      }
      Facts.push_back(Fact);
    }
    return Builder.finish();
  }

  /// \p Facts are what the earlier steps derive in the input.
  SmallVector<Term> findValues(const Step &S, const Origin &O,
                               ArrayRef<Term> Facts, Evaluator &Eval) const {
    Context &Ctx = Input.context();
    const Clause &C = Input.Clauses[O.Index];
    llvm::SmallDenseMap<Term, Term, 16> Known(S.Where.begin(), S.Where.end());
    for (auto [Atom, Premise] : llvm::zip(C.Body, S.From))
      if (Term Fact = Facts[Premise]; Fact && Fact.symbol() == Atom.symbol())
        for (auto [Arg, Value] : llvm::zip_equal(Atom.args(), Fact.args()))
          if (Arg.isVariable())
            Known.try_emplace(Arg, Value);
    llvm::SmallDenseMap<Term, Term, 16> Given(O.Values.begin(), O.Values.end());
    SmallVector<Term> Values;
    for (Term Var : C.Vars)
      Values.push_back(Given.contains(Var) ? Given[Var] : Var);
    Eval.reset();
    for (Term Var : findFreeVariables(Values))
      Eval.bind(Var,
                Known.contains(Var) ? Known[Var] : Ctx.getDefault(Var.sort()));
    for (Term &Value : Values)
      Value = Eval(Value);
    return Values;
  }

  Module Input;
  std::vector<SmallVector<Origin, 1>> Origins;
  DenseSet<Symbol> Hidden;
  Model Extra;
  std::function<Term(Term)> Finish;
};

ModuleRewriter::ModuleRewriter(Module &Mod) : Mod(Mod) {
  std::vector<Clause> Clauses = std::exchange(Mod.Clauses, {});
  Back = std::make_unique<WayBack>(Mod);
  Back->Input.Clauses = std::move(Clauses);
}

ModuleRewriter::~ModuleRewriter() = default;

const Module &ModuleRewriter::input() const { return Back->Input; }

void ModuleRewriter::keep(unsigned Index) {
  Changed |= Index != Mod.Clauses.size();
  Mod.Clauses.push_back(input().Clauses[Index]);
  Back->Origins.push_back({{Index}});
}

void ModuleRewriter::add(Clause New, ArrayRef<Origin> Origins) {
  Changed = true;
  New.bindFreeVariables();
  Mod.Clauses.push_back(std::move(New));
  Back->Origins.emplace_back(Origins);
}

void ModuleRewriter::updateEach(function_ref<bool(Clause &, Bindings &)> Fn) {
  for (auto [Index, Old] : llvm::enumerate(input().Clauses)) {
    Clause New = Old;
    Origin From{static_cast<unsigned>(Index)};
    if (!Fn(New, From.Values))
      continue;
    if (New.Head == Old.Head && New.Constraint == Old.Constraint &&
        New.Body == Old.Body && From.Values.empty())
      keep(Index);
    else
      add(std::move(New), From);
  }
}

Symbol ModuleRewriter::addPredicate(const Twine &Name, ArrayRef<Sort> Domain,
                                    Location Loc, Attributes Attrs) {
  Changed = true;
  Symbol Added =
      Mod.context().makePredicate(Name, Domain, Loc, std::move(Attrs));
  Mod.Predicates.push_back(Added);
  Back->Hidden.insert(Added);
  return Added;
}

void ModuleRewriter::removePredicate(Definition Meaning) {
  Changed = true;
  Back->Extra.Predicates.push_back(std::move(Meaning));
}

void ModuleRewriter::removePredicate(Symbol Predicate, bool Holds) {
  Context &Ctx = Mod.context();
  removePredicate({Predicate, Ctx.makeVariables("x", Predicate.domain()),
                   Ctx.getBool(Holds)});
}

void ModuleRewriter::addFunction(Definition Function) {
  Changed = true;
  Back->Extra.Functions.push_back(std::move(Function));
}

void ModuleRewriter::addLemma(Lemma Added) {
  Changed = true;
  Back->Extra.Lemmas.push_back(std::move(Added));
}

void ModuleRewriter::setFinisher(std::function<Term(Term)> Finish) {
  Back->Finish = std::move(Finish);
}

std::unique_ptr<BackTranslator> ModuleRewriter::finish() {
  DenseSet<Symbol> Removed;
  for (const Definition &Def : Back->Extra.Predicates)
    Removed.insert(Def.Name);
  llvm::erase_if(Mod.Predicates, [&](Symbol P) { return Removed.contains(P); });
  Changed |= Mod.Clauses.size() != input().Clauses.size() ||
             Mod.Datatypes != input().Datatypes ||
             Mod.Functions.size() != input().Functions.size() ||
             Mod.UninterpretedFunctions != input().UninterpretedFunctions ||
             Mod.Cata.Folds.size() != input().Cata.Folds.size();
  return Changed ? std::move(Back) : nullptr;
}
