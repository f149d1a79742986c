//===- Reads.cpp - Read arrays through their stores -----------------------===//

#include "Reads.h"
#include "catalia/IR/ConstantFold.h"

using namespace catalia;

static Term readThroughStores(Context &Ctx, Term Array, Term Index,
                              CellReader Read) {
  TermMap Elements;
  auto Rule = [&](Term T, ArrayRef<Term> Args) {
    if (T.is(Op::ConstArray))
      return T[0];
    if (T.is(Op::Ite))
      return Ctx.makeIte(T[0], Args[1], Args[2]);
    if (!T.is(Op::Store))
      return Read ? Read(T, Index) : Ctx.make(Op::Select, {T, Index});
    Term Same = Ctx.make(Op::Eq, {Index, T[1]});
    return Ctx.makeIte(foldConstants(Ctx, Same, Same.args()), T[2], Args[0]);
  };
  return rewrite(Array, Elements, Rule,
                 [&](Term T) { return T.sort() != Array.sort(); });
}

Term catalia::resolveReads(Context &Ctx, Term Root, CellReader Read) {
  TermMap Cache;
  return rewrite(Root, Cache, [&](Term T, ArrayRef<Term> Args) {
    if (!T.is(Op::Select))
      return Ctx.withArgs(T, Args);
    // A choice of indices becomes a choice of reads, which other terms share.
    TermMap AtIndex;
    walk(Args[1], [&](Term Index) {
      if (!Index.is(Op::Ite) && Index.sort() == Args[1].sort())
        AtIndex[Index] = readThroughStores(Ctx, Args[0], Index, Read);
      return Index.is(Op::Ite);
    });
    return rewrite(
        Args[1], AtIndex,
        [&](Term Choice, ArrayRef<Term> Reads) {
          return Ctx.makeIte(Choice[0], Reads[1], Reads[2]);
        },
        [](Term Index) { return !Index.is(Op::Ite); });
  });
}

SmallVector<Term, 2> catalia::findSources(Term Array) {
  SmallVector<Term, 2> Sources;
  walk(Array, [&](Term T) {
    if (T.sort() != Array.sort())
      return false;
    if (T.is(Op::Store) || T.is(Op::Ite))
      return true;
    Sources.push_back(T);
    return false;
  });
  return Sources;
}
