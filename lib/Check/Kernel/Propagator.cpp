//===- Propagator.cpp - What follows from a conjunction at a glance -------===//
// The witness checker trusts this file. A round first notes what each fact
// says, and then rewrites all facts by those notes.
//===----------------------------------------------------------------------===//

#include "catalia/Check/Propagator.h"
#include "catalia/Support/Work.h"

using namespace catalia;

/// Deeper terms stay as they are, which keeps the recursion within the stack.
static constexpr unsigned MaxRewriteDepth = 400;

static bool isIntegerComparison(Term T) {
  return (T.is(Op::Le) || T.is(Op::Eq)) && T[0].sort().isInt();
}

/// Whether both are numbers, and the first is the smaller.
static bool isBelow(Term A, Term B) {
  return A && B && A != B && A.value() < B.value();
}

static void intersect(Propagator::Range &Into, Propagator::Range Other) {
  if (!Into.Least || isBelow(Into.Least, Other.Least))
    Into.Least = Other.Least;
  if (!Into.Most || isBelow(Other.Most, Into.Most))
    Into.Most = Other.Most;
}

Propagator::Knowledge &Propagator::about(Term T) {
  if (T.id() >= Known.size())
    Known.resize(Ctx.terms().size());
  Knowledge &Entry = Known[T.id()];
  if (Entry.Round != Round)
    Entry = {Round};
  return Entry;
}

Propagator::Bound Propagator::boundOf(Term Comparison) {
  bool IsEquation = Comparison.is(Op::Eq);
  Term Left = Comparison[0];
  Term Right = Comparison[1];
  if (Right.is(Op::Numeral) && isSummand(Left))
    return {Left, {IsEquation ? Right : Term(), Right}};
  if (Left.is(Op::Numeral) && isSummand(Right))
    return {Right, {Left, IsEquation ? Left : Term()}};
  Bound &Result = Bounds[Comparison];
  if (Result.Subject)
    return Result;
  // A sum and its negation share their bounds.
  LinearSum Sum = LinearSum::difference(Left, Right);
  bool Flips =
      !Sum.Coefficients.empty() && Sum.Coefficients.begin()->second < 0;
  if (Flips)
    Sum = LinearSum::difference(Right, Left);
  Term Limit = Ctx.getInt(-std::exchange(Sum.Constant, Integer(0)));
  return Result = {Sum.toTerm(Ctx),
                   {IsEquation || Flips ? Limit : Term(),
                    IsEquation || !Flips ? Limit : Term()}};
}

Propagator::Range Propagator::rangeOf(Term T, unsigned Depth) {
  constexpr unsigned MaxDepth = 4;
  if (T.is(Op::Numeral))
    return {T, T};
  Range Result = about(T).Limits;
  if (Depth == MaxDepth)
    return Result;
  if (T.is(Op::Mod) && T[1].is(Op::Numeral) && T[1].value() > 0) {
    intersect(Result, {Ctx.getInt(0), Ctx.getInt(T[1].value() - 1)});
  } else if (T.is(Op::Ite)) {
    Range A = rangeOf(T[1], Depth + 1);
    Range B = rangeOf(T[2], Depth + 1);
    intersect(Result,
              {!B.Least || isBelow(B.Least, A.Least) ? B.Least : A.Least,
               !B.Most || isBelow(A.Most, B.Most) ? B.Most : A.Most});
  } else if (!isSummand(T)) {
    LinearSum Sum;
    Sum.add(T, Integer(1));
    std::optional<Integer> Least = Sum.Constant;
    std::optional<Integer> Most = Sum.Constant;
    for (const auto &[Part, Factor] : Sum.Coefficients) {
      auto Add = [&By = Factor](std::optional<Integer> &Total, Term Limit) {
        if (Total && Limit)
          *Total += By * Limit.value();
        else
          Total.reset();
      };
      Range Own = Part == T ? Result : rangeOf(Part, Depth + 1);
      Add(Least, Factor > 0 ? Own.Least : Own.Most);
      Add(Most, Factor > 0 ? Own.Most : Own.Least);
    }
    intersect(Result, {Least ? Ctx.getInt(*Least) : Term(),
                       Most ? Ctx.getInt(*Most) : Term()});
  }
  return Result;
}

/// True or false if the bounds say so, and else \p Atom.
Term Propagator::decide(Term Atom) {
  if (!isIntegerComparison(Atom))
    return Atom;
  auto [Subject, Wanted] = boundOf(Atom);
  Range Actual = rangeOf(Subject);
  if (isBelow(Actual.Most, Wanted.Least) || isBelow(Wanted.Most, Actual.Least))
    return Ctx.getFalse();
  bool Holds =
      (!Wanted.Least ||
       (Actual.Least && !isBelow(Actual.Least, Wanted.Least))) &&
      (!Wanted.Most || (Actual.Most && !isBelow(Wanted.Most, Actual.Most)));
  return Holds ? Ctx.getTrue() : Atom;
}

Term Propagator::sharpen(Term Fact) {
  Term Atom = Fact.is(Op::Not) ? Fact[0] : Fact;
  if (!isIntegerComparison(Atom))
    return Fact;
  auto [Subject, Own] = boundOf(Atom);
  Range All = rangeOf(Subject);
  if (isBelow(All.Most, All.Least))
    return Ctx.getFalse();
  auto Simple = [&](Op Kind, Term A, Term B) {
    return simplifyOnce(Ctx.make(Kind, {A, B}), {A, B});
  };
  if (Fact.is(Op::Not)) {
    if (Atom.is(Op::Eq) && All.Least == Own.Least)
      return Simple(Op::Lt, All.Least, Subject);
    if (Atom.is(Op::Eq) && All.Most == Own.Most)
      return Simple(Op::Lt, Subject, All.Most);
    return decide(Atom).isFalse() ? Ctx.getTrue() : Fact;
  }
  if (decide(Atom).isFalse())
    return Ctx.getFalse();
  if (Atom.is(Op::Eq))
    return Fact;
  if (All.Least == All.Most && All.Least)
    return Simple(Op::Eq, Subject, All.Least);
  bool IsIdle = isBelow(Own.Least, All.Least) || isBelow(All.Most, Own.Most);
  return IsIdle ? Ctx.getTrue() : Fact;
}

/// Whether \p Part occurs in \p Whole, or the search grows long.
static bool mayContain(Term Whole, Term Part, unsigned &Budget) {
  if (Whole == Part || Budget == 0)
    return true;
  --Budget;
  return Part < Whole &&
         llvm::any_of(
             Whole.args(),
             [&](Term Arg) { return mayContain(Arg, Part, Budget); });
}

/// Has \p From rewritten to \p To, if that is likely to lead somewhere.
bool Propagator::orient(Term From, Term To) {
  unsigned Budget = MaxRewriteDepth;
  bool IsOpaque = From.isVariable() || From.is(Op::Selector) ||
                  From.is(Op::Select) || From.is(Op::Function) ||
                  (To.isValue() && isSummand(From) && !From.isValue());
  if (!IsOpaque || about(From).Equal || about(To).Equal == From ||
      mayContain(To, From, Budget))
    return false;
  about(From).Equal = To;
  return true;
}

void Propagator::learnEquation(Term Equation) {
  auto [Older, Younger] = std::minmax({Equation[0], Equation[1]});
  if ((Younger.isVariable() && orient(Younger, Older)) ||
      (Older.isVariable() && orient(Older, Younger)))
    return;
  // A variable that has a definition already takes it in the next round.
  if (Older.isVariable() || Younger.isVariable())
    return;
  if (!isSummand(Older) || !isSummand(Younger))
    for (auto [Var, Value] : findSolutions(Ctx, Equation))
      if (orient(Var, Value))
        return;
  if (!orient(Younger, Older))
    orient(Older, Younger);
}

void Propagator::learn(Term Fact) {
  bool Holds = !Fact.is(Op::Not);
  Term Atom = Holds ? Fact : Fact[0];
  if (!about(Atom).Equal)
    about(Atom).Equal = Ctx.getBool(Holds);
  if (Holds && Atom.is(Op::Eq))
    learnEquation(Atom);
  if (!Holds && Atom.is(Op::Eq) && Atom[0].sort().isBool())
    for (unsigned Side : {0, 1})
      if (Atom[Side].isVariable() &&
          orient(Atom[Side], Ctx.makeNot(Atom[1 - Side])))
        break;
  if (Holds && isIntegerComparison(Atom)) {
    auto [Subject, Limits] = boundOf(Atom);
    intersect(about(Subject).Limits, Limits);
  }
}

Term Propagator::simplifyOnce(Term T, ArrayRef<Term> Args) {
  Term Plain = Ctx.withArgs(T, Args);
  if (Plain.id() >= Simplified.size())
    Simplified.resize(Ctx.terms().size());
  Term &Result = Simplified[Plain.id()];
  if (!Result)
    Result = Simplify.simplifyNode(Plain, Args);
  return Result;
}

Term Propagator::rewriteBelow(Term T, unsigned Depth) {
  if (T.args().empty() || T.isQuantifier() || Depth > MaxRewriteDepth)
    return T;
  SmallVector<Term, 8> Args;
  for (Term Arg : T.args()) {
    Term New = Args.emplace_back(rewrite(Arg, Depth + 1));
    if (T.is(Op::And) ? New.isFalse() : T.is(Op::Or) && New.isTrue())
      return New;
    if (T.is(Op::Ite) && Args.size() == 1 && New.isValue())
      return rewrite(T[New.isTrue() ? 1 : 2], Depth + 1);
  }
  return simplifyOnce(T, Args);
}

Term Propagator::rewrite(Term T, unsigned Depth) {
  work::spend(work::Propagate);
  if (T.isValue() || Depth > MaxRewriteDepth)
    return T;
  if (Term Done = about(T).Rewritten)
    return Done;
  // Where equations form a cycle, the term stands for itself.
  about(T).Rewritten = T;
  Term Equal = about(T).Equal;
  Term Result = Equal ? rewrite(Equal, Depth + 1) : rewriteBelow(T, Depth);
  if (!Equal && !Result.isValue())
    Result = about(Result).Equal ? rewrite(Result, Depth + 1) : decide(Result);
  return about(T).Rewritten = Result;
}

Term Propagator::rewriteFact(Term Fact) {
  Term Atom = Fact.is(Op::Not) ? Fact[0] : Fact;
  if (Atom.isVariable() || about(Atom).Equal != Ctx.getBool(Atom == Fact))
    return rewrite(Fact, 0);
  Term New;
  // An equation that rewrites more than a variable must itself stay.
  for (unsigned Side : {0, 1})
    if (Fact.is(Op::Eq) && !Fact[Side].isVariable() && !New &&
        about(Fact[Side]).Equal == Fact[1 - Side]) {
      Term Sides[] = {rewriteBelow(Fact[Side], 1), rewrite(Fact[1 - Side], 1)};
      New = simplifyOnce(Fact, {Sides[Side], Sides[1 - Side]});
    }
  if (!New)
    New = rewriteBelow(Atom, 0);
  if (Atom != Fact)
    New = simplifyOnce(Fact, New);
  // Until a fact is stable, the bounds that would replace it may be its own.
  return New == Fact ? sharpen(Fact) : New;
}

void Propagator::addConjuncts(Term Formula, SmallVectorImpl<Term> &Into) {
  SmallVector<Term, 16> Work{Formula};
  while (!Work.empty()) {
    Term T = Work.pop_back_val();
    // Between rounds, this field marks what has been added.
    if (T.isTrue() || std::exchange(about(T).Rewritten, T))
      continue;
    Term Negated = T.is(Op::Not) ? T[0] : Ctx.getTrue();
    if (T.is(Op::And))
      llvm::append_range(Work, llvm::reverse(T.args()));
    else if (Negated.is(Op::Implies))
      Work.append({Ctx.makeNot(Negated[1]), Negated[0]});
    else if (Negated.is(Op::Or))
      for (Term Arg : llvm::reverse(Negated.args()))
        Work.push_back(Ctx.makeNot(Arg));
    else
      Into.push_back(T);
  }
}

bool Propagator::propagate(SmallVectorImpl<Term> &Facts,
                           llvm::MutableArrayRef<Term> Carried) {
  constexpr unsigned MaxRounds = 16;
  bool Changed = true;
  for (unsigned Count = 0; Changed; ++Count) {
    ++Round;
    SmallVector<Term, 32> Conjuncts;
    for (Term Fact : Facts)
      addConjuncts(Fact, Conjuncts);
    Facts.assign(Conjuncts.begin(), Conjuncts.end());
    ++Round;
    for (Term Fact : Facts)
      learn(Fact);
    if (Count == MaxRounds)
      break;
    Changed = false;
    for (Term &Fact : Facts) {
      Term New = rewriteFact(Fact);
      if (New.isFalse())
        return false;
      Changed |= std::exchange(Fact, New) != New;
    }
    for (Term &T : Carried)
      T = rewrite(T, 0);
  }
  return true;
}

/// Formulas of which one holds if \p Fact does; none if it is a literal.
static SmallVector<Term> splitIntoCases(Context &Ctx, Term Fact) {
  bool Holds = !Fact.is(Op::Not);
  Term Atom = Holds ? Fact : Fact[0];
  SmallVector<Term> Cases;
  if (Atom.is(Holds ? Op::Or : Op::And))
    for (Term Arg : Atom.args())
      Cases.push_back(Holds ? Arg : Ctx.makeNot(Arg));
  else if (Atom.is(Op::Ite) || (Atom.is(Op::Eq) && Atom[0].sort().isBool()))
    Cases = {Ctx.makeAnd({Atom[0], Fact}),
             Ctx.makeAnd({Ctx.makeNot(Atom[0]), Fact})};
  return Cases;
}

bool Propagator::refute(SmallVector<Term> Facts, unsigned &Budget) {
  if (Budget == 0)
    return false;
  --Budget;
  if (!propagate(Facts))
    return true;
  for (Term &Fact : Facts) {
    SmallVector<Term> Cases = splitIntoCases(Ctx, Fact);
    if (!Cases.empty())
      return llvm::all_of(Cases, [&](Term Case) {
        Fact = Case;
        return refute(Facts, Budget);
      });
  }
  return false;
}
