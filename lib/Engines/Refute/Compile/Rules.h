//===- Rules.h - Clauses as a constraint logic program --------------------===//
// A rule has no Boolean structure and no nested computation: every argument is
// a pattern, which is a variable, a value or a constructor of patterns. Every
// step of compilation keeps what is derivable, and leads back to the clauses.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_REFUTE_COMPILE_RULES_H
#define CATALIA_LIB_ENGINES_REFUTE_COMPILE_RULES_H

#include "catalia/IR/Module.h"
#include "catalia/IR/Walk.h"
#include <optional>

namespace catalia::refute {

enum class LiteralKind : uint8_t {
  Call,
  /// These three compare `Constant` plus the weighted sum of `Args` with zero.
  Zero,
  NonPositive,
  NonZero,
  /// The two arguments are different data.
  Differ,
  /// The last argument is the value of `Expr`, whose free variables stand for
  /// the other arguments, in order of appearance.
  Compute,
};

inline bool isLinear(LiteralKind Kind) {
  return Kind >= LiteralKind::Zero && Kind <= LiteralKind::NonZero;
}

/// Whether a linear literal holds if its sum is this.
bool holdsAt(LiteralKind Kind, const auto &Sum) {
  return Kind == LiteralKind::Zero      ? Sum == 0
         : Kind == LiteralKind::NonZero ? Sum != 0
                                        : Sum <= 0;
}

struct Literal {
  /// Sums of such factors times machine integers fit in 128 bits.
  static constexpr int64_t MaxFactor = int64_t(1) << 31;

  LiteralKind Kind;
  SmallVector<Term, 4> Args = {};
  unsigned Callee = 0;
  SmallVector<int64_t, 3> Factors = {};
  int64_t Constant = 0;
  Term Expr = {};
  /// The argument that an equation is expected to compute, if any.
  int Solves = -1;

  bool isCall() const { return Kind == LiteralKind::Call; }
  bool isLinear() const { return refute::isLinear(Kind); }
  /// What a literal that is no call says, with \p Values for its arguments.
  Term toFormula(Context &Ctx, SmallVector<Term> Values) const;
};

struct ModedRule {
  SmallVector<Term, 4> Head = {};
  std::vector<Literal> Body = {};
  /// Linear facts about the head that follow from the body.
  std::vector<Literal> Hints = {};
  /// Calls that the body implies. Only the final derivation makes them.
  std::vector<Literal> Deferred = {};
  /// The clause that this rule completes, and a pattern for each of its `Vars`.
  std::optional<unsigned> Origin = {};
  SmallVector<Term, 0> Values = {};
  /// Whether it recurses on something other than a part of its input.
  bool MayLoop = false;
};

struct Relation {
  unsigned Arity = 0;
  std::vector<ModedRule> Rules = {};
  /// The arguments that the others seem to determine. This steers the search
  /// and has no bearing on what is derivable.
  SmallVector<unsigned, 1> Outputs = {};
  /// Whether its rules finish those of its caller, whose other calls are their
  /// premises.
  bool IsContinuation = false;

  bool isOutput(unsigned Position) const {
    return llvm::is_contained(Outputs, Position);
  }
};

struct RuleSet {
  /// The relation of the clauses whose head is `false`.
  static constexpr unsigned Query = 0;
  /// The search keeps a set of rules in one word.
  static constexpr unsigned MaxRules = 64;

  std::vector<Relation> Relations;
  DenseMap<Symbol, unsigned> OfPredicate;
  /// For datatypes under a disequality: a relation with a fact for each
  /// constructor.
  DenseMap<Sort, unsigned> Enumerators;

  unsigned add(Relation Added) {
    Relations.push_back(std::move(Added));
    return Relations.size() - 1;
  }
};

/// May visit a variable more than once.
inline void forEachVariable(Term Pattern, function_ref<void(Term)> Visit) {
  auto IsLeaf = [](Term T) { return T.isVariable() || T.isValue(); };
  if (Pattern.isVariable()) {
    Visit(Pattern);
  } else if (llvm::all_of(Pattern.args(), IsLeaf)) {
    for (Term Arg : Pattern.args())
      if (Arg.isVariable())
        Visit(Arg);
  } else if (!Pattern.isValue()) {
    llvm::for_each(findFreeVariables(Pattern), Visit);
  }
}

/// False only if the patterns have no common instance.
bool mayOverlap(Term A, Term B);
bool inputsMayOverlap(const Relation &Owner, const ModedRule &A,
                      const ModedRule &B);

/// The steps of compilation, in order. The clauses must be normal.
RuleSet translateClauses(const Module &Mod);
void recognizeDisequalities(RuleSet &Set);
void addEnumerators(Context &Ctx, RuleSet &Set);
void accelerateLoops(Context &Ctx, RuleSet &Set);
void inferOutputs(RuleSet &Set);
void markLoops(RuleSet &Set);
void addRangeHints(RuleSet &Set);
void factorSharedCalls(Context &Ctx, RuleSet &Set);
void splitWideRelations(Context &Ctx, RuleSet &Set);
void orderBodies(RuleSet &Set);
void orderRules(RuleSet &Set);

} // namespace catalia::refute

#endif // CATALIA_LIB_ENGINES_REFUTE_COMPILE_RULES_H
