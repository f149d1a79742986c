//===- Normalize.cpp - Split assertions into Horn clauses -----------------===//
// An assertion is read as a disjunction of literals. A conjunction in it would
// multiply clauses, so only the one that holds the head is split in place; the
// rest of the premise is then named once, by a helper predicate. Any other
// conjunction is a negated disjunction of bodies, and gets a helper too. The
// output is linear in the number of subterms, times that of their variables.
//===----------------------------------------------------------------------===//

#include "Transforms/PassSupport.h"
#include "catalia/IR/Printer.h"
#include "catalia/Witness/Checker.h"
#include "llvm/ADT/SetVector.h"

using namespace catalia;

namespace {
/// A formula, or its negation.
using Literal = std::pair<Term, unsigned>;

/// The clauses of one assertion.
class Splitter {
public:
  Splitter(Module &Mod, const Clause &Source, DenseSet<Symbol> &Helpers)
      : Mod(Mod), Ctx(Mod.context()), Source(Source), Helpers(Helpers) {}

  Error run() {
    Term Formula = dropUniversals(Ctx, Source.matrix(Ctx));
    CATALIA_TRY(findHeads(Formula));
    Work.push_back({{}, {{Formula, 1}}, {}});
    for (size_t Next = 0; Next < Work.size(); ++Next) {
      constexpr size_t MaxClauses = 1'000'000;
      if (Next == MaxClauses)
        return errorAt(Source.Loc, "this assertion has too many cases");
      CATALIA_TRY(split(std::move(Work[Next])));
    }
    return Error::success();
  }

private:
  /// The premises imply one of the literals, or the head.
  struct Pending {
    SmallVector<Term> Premises;
    SmallVector<Literal> Literals;
    Term Head;
  };

  Location locate(Term Atom) const {
    for (auto [Written, Loc] : Source.AtomLocations)
      if (Written == Atom)
        return Loc;
    for (auto [Written, Loc] : Source.AtomLocations)
      if (Written.symbol() == Atom.symbol())
        return Loc;
    return Source.Loc;
  }

  static Term findAtom(ArrayRef<Term> Roots) {
    Term Found;
    walk(Roots, [&](Term T) {
      if (!Found && T.is(Op::Predicate))
        Found = T;
      return !Found && T.has(Feature::Predicate);
    });
    return Found;
  }

  Diagnostic notHorn(Term Atom, const Twine &Why) const {
    return errorAt(locate(Atom), "this is not a Horn clause: " +
                                     quoted(Atom.symbol().name()) + " " + Why);
  }

  /// The parts of \p L, and whether it is their conjunction.
  std::pair<SmallVector<Literal>, bool> open(Literal L) const {
    auto [T, Positive] = L;
    SmallVector<Literal> Parts;
    if (T.is(Op::Ite) || T.is(Op::Eq)) {
      Term Then = T[1];
      Term Else = T.is(Op::Ite) ? T[2] : Ctx.makeNot(T[1]);
      for (auto [Guard, Branch] :
           {std::pair(T[0], Then), {Ctx.makeNot(T[0]), Else}})
        Parts.push_back(
            {Ctx.make(Op::Implies,
                      {Guard, Positive ? Branch : Ctx.makeNot(Branch)}),
             1});
      return {Parts, true};
    }
    for (auto [Index, Arg] : llvm::enumerate(T.args()))
      Parts.push_back({Arg, Positive ^ (T.is(Op::Not) ||
                                        (T.is(Op::Implies) && Index == 0))});
    return {Parts,
            !T.is(Op::Not) && T.is(Op::And) == static_cast<bool>(Positive)};
  }

  static bool isConnective(Term T) {
    return T.is(Op::Not) || T.is(Op::And) || T.is(Op::Or) ||
           T.is(Op::Implies) ||
           ((T.is(Op::Ite) || T.is(Op::Eq)) && T[1].sort().isBool());
  }

  /// Notes, for each literal, an atom that it has without negation.
  Error findHeads(Term Formula) {
    SmallVector<std::pair<Literal, bool>> Stack{{{Formula, 1}, false}};
    while (!Stack.empty()) {
      auto [L, PartsDone] = Stack.pop_back_val();
      Term T = L.first;
      if (!T.has(Feature::Predicate) || (!PartsDone && Heads.contains(L)))
        continue;
      if (T.isQuantifier())
        return notHorn(findAtom(T), "stands under a quantifier that acts as "
                                    "an 'exists' in the head or as a 'forall' "
                                    "in the body");
      if (!isConnective(T)) {
        if (Term Inner = findAtom(T.args()))
          return notHorn(Inner, "is used as a value inside a term");
        Heads[L] = L.second ? T : Term();
        continue;
      }
      Term Head;
      if (!PartsDone)
        Stack.push_back({L, true});
      for (Literal Part : open(L).first) {
        if (!PartsDone)
          Stack.push_back({Part, false});
        Head = Head ? Head : Heads.lookup(Part);
      }
      if (PartsDone)
        Heads[L] = Head;
    }
    return Error::success();
  }

  /// An atom that stands for \p Meaning.
  Term makeHelper(Term Meaning) {
    SmallVector<Term> Vars = findFreeVariables(Meaning);
    Symbol Helper = Ctx.makePredicate("case", getSorts(Vars), Source.Loc);
    Mod.Predicates.push_back(Helper);
    Helpers.insert(Helper);
    return Ctx.apply(Helper, Vars);
  }

  /// An atom that holds if \p L, which has no head, is false.
  Term nameNegation(Literal L, ArrayRef<Literal> Conjuncts) {
    Term &Atom = Named[L];
    if (!Atom) {
      Atom = makeHelper(L.second ? Ctx.makeNot(L.first) : L.first);
      for (Literal Conjunct : Conjuncts)
        Work.push_back({{}, {Conjunct}, Atom});
    }
    return Atom;
  }

  Error split(Pending Next) {
    llvm::SmallDenseSet<Literal> Seen;
    Literal Conclusion;
    std::reverse(Next.Literals.begin(), Next.Literals.end());
    while (!Next.Literals.empty()) {
      Literal L = Next.Literals.pop_back_val();
      auto [T, Positive] = L;
      if (!Seen.insert(L).second)
        continue;
      if (!T.has(Feature::Predicate) || (T.is(Op::Predicate) && !Positive)) {
        Next.Premises.push_back(Positive ? Ctx.makeNot(T) : T);
        continue;
      }
      auto [Parts, IsConjunction] = open(L);
      if (!T.is(Op::Predicate) && !IsConjunction)
        llvm::append_range(Next.Literals, llvm::reverse(Parts));
      else if (!Heads[L])
        Next.Premises.push_back(nameNegation(L, Parts));
      else if (Conclusion.first)
        return notHorn(Heads[L], "is a second conclusion")
            .note(locate(Heads[Conclusion]), "the first is here")
            .hint("a Horn clause has at most one predicate without negation; "
                  "a negated predicate in the body counts as one");
      else
        Conclusion = L;
    }
    if (Conclusion.first && !Conclusion.first.is(Op::Predicate))
      splitConclusion(std::move(Next.Premises), Conclusion);
    else
      emit(Next.Premises, Conclusion.first ? Conclusion.first
                          : Next.Head      ? Next.Head
                                           : Ctx.getFalse());
    return Error::success();
  }

  void splitConclusion(SmallVector<Term> Premises, Literal Conclusion) {
    constexpr size_t MaxCopied = 8;
    if (Premises.size() > MaxCopied) {
      Term Atom = makeHelper(Ctx.makeAnd(Premises));
      emit(Premises, Atom);
      Premises = {Atom};
    }
    for (Literal Part : open(Conclusion).first)
      Work.push_back({Premises, {Part}, {}});
  }

  void emit(ArrayRef<Term> Premises, Term Head) {
    Clause C{.Head = Head, .Loc = Source.Loc, .Attrs = Source.Attrs};
    SmallVector<Term> Constraints;
    for (Term Premise : getConjuncts(Ctx.makeAnd(Premises)))
      if (Premise.is(Op::Predicate))
        C.Body.push_back(Premise);
      else
        Constraints.push_back(Premise);
    auto NameQuantifiedArguments = [&](Term &Atom) {
      SmallVector<Term> Args(Atom.args());
      for (Term &Arg : Args) {
        if (!Arg.has(Feature::Quantifier))
          continue;
        Term Var = Ctx.makeVariable("q", Arg.sort());
        Constraints.push_back(Ctx.makeEq(Var, std::exchange(Arg, Var)));
      }
      Atom = Ctx.withArgs(Atom, Args);
    };
    llvm::for_each(C.Body, NameQuantifiedArguments);
    NameQuantifiedArguments(C.Head);
    C.Constraint = Ctx.makeAnd(Constraints);
    C.bindFreeVariables();
    Mod.Clauses.push_back(std::move(C));
  }

  Module &Mod;
  Context &Ctx;
  const Clause &Source;
  DenseSet<Symbol> &Helpers;
  std::vector<Pending> Work;
  DenseMap<Literal, Term> Heads, Named;
};

/// A step for a helper merges into the steps that use it: they are parts of
/// one instance of the same assertion.
struct MergeParts final : BackTranslator {
  explicit MergeParts(Context &Ctx) : Ctx(Ctx) {}

  Expected<Model> translateModel(Model M) const override {
    llvm::erase_if(M.Predicates, [&](const Definition &Def) {
      return Helpers.contains(Def.Name);
    });
    return M;
  }

  Expected<Derivation> translateDerivation(Derivation D) const override {
    for (auto [Position, S] : llvm::enumerate(D.Steps)) {
      if (S.ClauseIndex >= Sources.size())
        return failure("the counterexample is malformed");
      S.ClauseIndex = Sources[S.ClauseIndex];
      TermMap Values(S.Where.begin(), S.Where.end());
      llvm::SmallSetVector<unsigned, 4> From;
      for (unsigned Premise : S.From) {
        if (Premise >= Position ||
            !Helpers.contains(D.Steps[Premise].Fact.symbol())) {
          From.insert(Premise);
          continue;
        }
        const Step &Part = D.Steps[Premise];
        From.insert(Part.From.begin(), Part.From.end());
        Values.insert(Part.Where.begin(), Part.Where.end());
      }
      auto Vars = VariablesOf.find(S.ClauseIndex);
      if (Vars == VariablesOf.end())
        continue;
      S.From.assign(From.begin(), From.end());
      S.Where.clear();
      for (Term Var : Vars->second)
        if (Values.contains(Var) || !Helpers.contains(S.Fact.symbol()))
          S.Where.emplace_back(Var, Values.contains(Var)
                                        ? Values[Var]
                                        : Ctx.getDefault(Var.sort()));
    }
    D.trim();
    return D;
  }

  Context &Ctx;
  std::vector<unsigned> Sources;
  /// For each assertion that was split.
  DenseMap<unsigned, SmallVector<Term>> VariablesOf;
  DenseSet<Symbol> Helpers;
};

struct Normalize final : PassBase<Normalize> {
  static constexpr PassInfo Info{
      "normalize", "Split assertions into clauses with one head each", false};
  Statistic NumSplit{*this, "num-split", "Assertions that were not normal"};

  PassResult run(Module &Mod, PassEnvironment &) override {
    if (Mod.isNormal())
      return nullptr;
    auto Back = std::make_unique<MergeParts>(Mod.context());
    std::vector<Clause> Input = std::exchange(Mod.Clauses, {});
    for (auto [Index, C] : llvm::enumerate(Input)) {
      if (C.isNormal()) {
        Mod.Clauses.push_back(std::move(C));
      } else {
        ++NumSplit;
        CATALIA_TRY(Splitter(Mod, C, Back->Helpers).run());
        SmallVector<Term> &Vars = Back->VariablesOf[Index];
        Vars.assign(C.Vars.begin(), C.Vars.end());
        llvm::append_range(Vars, findBoundVariables(C.terms()));
      }
      Back->Sources.resize(Mod.Clauses.size(), Index);
    }
    return Back;
  }
};
} // namespace

void catalia::registerNormalize(Registry &Known) { Known.addPass<Normalize>(); }
