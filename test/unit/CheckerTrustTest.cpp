//===- CheckerTrustTest.cpp - What the checker does not take on trust -----===//

#include "Check/Kernel/Facts.h"
#include "TestSupport.h"
#include "catalia/Backend/Backend.h"

using namespace catalia;

TEST(CheckerTrust, OnlyAProvedLemmaHasInstances) {
  Context Ctx;
  Module Mod(Ctx);
  Term X = Ctx.makeVariable("x", Ctx.intSort());
  Model M;
  M.Lemmas.push_back({Ctx.makeFunction("small", X.sort(), Ctx.boolSort()),
                      {X},
                      Ctx.make(Op::Lt, {X, Ctx.getInt(0)})});
  Theory Known(Mod, M);
  Facts Collected(Known, "a goal", Ctx.getFalse(), {});
  Collected.instantiate(M.Lemmas[0], Ctx.getInt(1));
  EXPECT_EQ(Collected.obligation().Facts.size(), 1U);
  Known.Proved.push_back(M.Lemmas.data());
  Collected.instantiate(M.Lemmas[0], Ctx.getInt(1));
  EXPECT_EQ(Collected.obligation().Facts.size(), 2U);
}

TEST(CheckerTrust, NoAnswerAfterAFailedPop) {
  Context Ctx;
  std::unique_ptr<Oracle> Solver = makeZ3Oracles(Ctx)();
  Solver->add(Ctx.getFalse());
  EXPECT_EQ(Solver->check(), Verdict::Unsat);
  Solver->pop();
  EXPECT_EQ(Solver->check(), Verdict::Unknown);
  EXPECT_EQ(Solver->checkWith(Ctx.getTrue()), Verdict::Unknown);
}

/// Whether storing 1 at \p Indices turns the array of zeros into that of ones.
static Verdict checkCovering(Context &Ctx, ArrayRef<Term> Indices) {
  Sort Type = Ctx.arraySort(Indices[0].sort(), Ctx.intSort());
  Term Array = Ctx.makeConstArray(Type, Ctx.getInt(0));
  for (Term Index : Indices)
    Array = Ctx.make(Op::Store, {Array, Index, Ctx.getInt(1)});
  return makeZ3Oracles(Ctx)()->checkWith(
      Ctx.makeEq(Array, Ctx.makeConstArray(Type, Ctx.getInt(1))));
}

TEST(CheckerTrust, StoresMayCoverAWideBitVector) {
  Context Ctx;
  constexpr unsigned Width = 14;
  std::vector<Term> All;
  for (int Index : llvm::seq(1 << Width))
    All.push_back(Ctx.getNumber(Integer(Index), Ctx.bitVectorSort(Width)));
  EXPECT_NE(checkCovering(Ctx, All), Verdict::Unsat);
  EXPECT_EQ(checkCovering(Ctx, ArrayRef(All).take_front(3)), Verdict::Unsat);
}

TEST(CheckerTrust, StoresMayCoverAnUninterpretedSort) {
  Context Ctx;
  Sort Open = Ctx.declareUninterpretedSort("U");
  Sort Record = Ctx.declareDatatype("Record");
  Ctx.addConstructor(Record, {"record", {{"field", Open}}});
  llvm::cantFail(Ctx.completeDatatypes(Record));
  for (Sort Index : {Open, Record, Ctx.arraySort(Ctx.intSort(), Open)})
    EXPECT_NE(checkCovering(Ctx, Ctx.makeVariable("i", Index)), Verdict::Unsat);
  EXPECT_EQ(checkCovering(Ctx, Ctx.getInt(0)), Verdict::Unsat);
}
