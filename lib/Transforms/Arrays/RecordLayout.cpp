//===- RecordLayout.cpp - Records, and arrays of them, as their parts -----===//

#include "RecordLayout.h"
#include "catalia/IR/ConstantFold.h"
#include "catalia/IR/UsedSorts.h"
#include "catalia/IR/Walk.h"
#include "llvm/ADT/SetVector.h"

using namespace catalia;

/// A record with more parts, or nested deeper, stays whole.
static constexpr size_t MaxRecordParts = 512;
static constexpr unsigned MaxRecordDepth = 64;

/// The datatypes whose values some term needs in one piece.
static DenseSet<Sort> findWholeSorts(const Module &Mod) {
  SmallVector<Sort> Whole;
  for (Sort Type : findUsedSorts(Mod))
    if (Type.isArray())
      Whole.push_back(Type.index());
  DenseMap<Sort, std::pair<size_t, unsigned>> Extents;
  for (Sort Data : findDatatypes(Mod.Datatypes)) {
    size_t Count = 1;
    unsigned Depth = 0;
    for (const Constructor &Ctor : Data.datatype().Constructors) {
      for (Sort Field : Ctor.Make.domain()) {
        while (Field.isArray())
          Field = Field.element();
        Count += std::max<size_t>(Extents.lookup(Field).first, 1);
        Depth = std::max(Depth, Extents.lookup(Field).second + 1);
      }
    }
    if (Data.datatype().IsRecursive || Count > MaxRecordParts ||
        Depth > MaxRecordDepth)
      Whole.push_back(Data);
    else
      Extents[Data] = {Count, Depth};
  }
  for (const Definition &Def : Mod.Functions) {
    llvm::append_range(Whole, Def.Name.domain());
    Whole.push_back(Def.Name.range());
  }
  for (const Clause &C : Mod.Clauses)
    llvm::append_range(Whole, getSorts(findBoundVariables(C.terms())));
  std::vector<Sort> All = findDatatypes(Whole);
  return {All.begin(), All.end()};
}

RecordLayout::RecordLayout(const Module &Mod) : Ctx(Mod.context()) {
  DenseSet<Sort> Whole = findWholeSorts(Mod);
  for (Sort Data : findDatatypes(Mod.Datatypes)) {
    if (Whole.contains(Data))
      continue;
    SmallVector<Sort> Parts;
    if (Data.datatype().Constructors.size() > 1)
      Parts.push_back(Ctx.intSort());
    for (const Constructor &Ctor : Data.datatype().Constructors)
      for (Sort Field : Ctor.Make.domain())
        llvm::append_range(Parts, sortsOf(Field));
    Records[Data] = std::move(Parts);
  }
}

bool RecordLayout::isSplit(Sort Type) const {
  while (Type.isArray())
    Type = Type.element();
  return Records.contains(Type);
}

SmallVector<Sort> RecordLayout::sortsOf(Sort Type) const {
  if (!isSplit(Type))
    return {Type};
  if (!Type.isArray())
    return Records.lookup(Type);
  SmallVector<Sort> Parts = sortsOf(Type.element());
  for (Sort &Part : Parts)
    Part = Ctx.arraySort(Type.index(), Part);
  return Parts;
}

size_t RecordLayout::offsetOf(Symbol Selector) const {
  size_t Offset = Selector.datatype().Constructors.size() > 1;
  for (const Constructor &Ctor : Selector.datatype().Constructors) {
    for (Symbol Other : Ctor.Selectors) {
      if (Other == Selector)
        return Offset;
      Offset += sortsOf(Other.range()).size();
    }
  }
  llvm_unreachable("a selector belongs to its datatype");
}

SmallVector<Term> RecordLayout::defaultsOf(Sort Type) const {
  SmallVector<Term> Parts;
  for (Sort Part : sortsOf(Type))
    Parts.push_back(Ctx.getDefault(Part));
  return Parts;
}

SmallVector<Term> RecordLayout::construct(Symbol Make,
                                          ArrayRef<Term> Fields) const {
  SmallVector<Term> Parts = defaultsOf(Make.range());
  if (Make.datatype().Constructors.size() > 1)
    Parts[0] = Ctx.getInt(Make.constructorIndex());
  if (!Fields.empty())
    llvm::copy(Fields,
               Parts.begin() + offsetOf(constructorOf(Make).Selectors[0]));
  return Parts;
}

Term RecordLayout::partOf(Term Whole, size_t Position,
                          function_ref<Term(Term, size_t)> OfArray) const {
  if (!isSplit(Whole.sort()))
    return Whole;
  if (Whole.sort().isArray())
    return OfArray(Whole, Position);
  auto Inspect = [&](Symbol Part) {
    return foldConstants(Ctx, Ctx.apply(Part, Whole), Whole);
  };
  ArrayRef<Constructor> Ctors = Whole.sort().datatype().Constructors;
  if (Ctors.size() > 1 && Position-- == 0) {
    Term Tag = Ctx.getInt(Ctors.back().Make.constructorIndex());
    for (const Constructor &Ctor : llvm::reverse(Ctors.drop_back()))
      Tag = Ctx.makeIte(Inspect(Ctor.Test),
                        Ctx.getInt(Ctor.Make.constructorIndex()), Tag);
    return Tag;
  }
  for (const Constructor &Ctor : Ctors) {
    for (Symbol Selector : Ctor.Selectors) {
      SmallVector<Sort> Own = sortsOf(Selector.range());
      if (Position < Own.size())
        return Ctx.makeIte(Inspect(Ctor.Test),
                           partOf(Inspect(Selector), Position, OfArray),
                           Ctx.getDefault(Own[Position]));
      Position -= Own.size();
    }
  }
  llvm_unreachable("there is no such part");
}

Term RecordLayout::join(Sort Type, ArrayRef<Term> Parts) const {
  if (!isSplit(Type))
    return Parts[0];
  if (Type.isArray())
    return joinArray(Type, Parts);
  ArrayRef<Constructor> Ctors = Type.datatype().Constructors;
  const Constructor *Chosen = &Ctors.back();
  for (const Constructor &Ctor : Ctors.drop_back())
    if (Parts[0].value() == Ctor.Make.constructorIndex())
      Chosen = &Ctor;
  SmallVector<Term> Fields;
  for (Symbol Selector : Chosen->Selectors)
    Fields.push_back(
        join(Selector.range(), Parts.slice(offsetOf(Selector),
                                           sortsOf(Selector.range()).size())));
  return Ctx.apply(Chosen->Make, Fields);
}

Term RecordLayout::joinArray(Sort Type, ArrayRef<Term> Parts) const {
  auto Compute = [&](Op Kind, ArrayRef<Term> Args) {
    return foldConstants(Ctx, Ctx.make(Kind, Args), Args);
  };
  llvm::SetVector<Term> Keys;
  SmallVector<Term> Elements;
  for (Term Part : Parts) {
    for (; Part.is(Op::Store); Part = Part[0])
      Keys.insert(Part[1]);
    Elements.push_back(Part[0]);
  }
  Term Array = Ctx.makeConstArray(Type, join(Type.element(), Elements));
  for (Term Key : Keys) {
    for (auto [Element, Part] : llvm::zip_equal(Elements, Parts))
      Element = Compute(Op::Select, {Part, Key});
    Array = Compute(Op::Store, {Array, Key, join(Type.element(), Elements)});
  }
  return Array;
}
