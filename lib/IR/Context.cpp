//===- Context.cpp - The owner and builder of sorts and terms -------------===//

#include "catalia/IR/Context.h"
#include "catalia/IR/Operators.h"
#include "catalia/Support/Diagnostic.h"
#include "catalia/Support/Graph.h"
#include "catalia/Support/Work.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/Support/Allocator.h"
#include <deque>
#include <unordered_map>

using namespace catalia;

namespace {
/// A term's identity, which can be looked up before the term exists.
struct TermKey {
  Op Kind;
  Sort Type;
  ArrayRef<Term> Args;
  const void *Payload;
  unsigned Index;

  static TermKey of(Term T) {
    return {T.op(), T.sort(), T.args(), T.storage()->Payload, T.index()};
  }
  bool operator==(const TermKey &) const = default;

  unsigned hash() const {
    constexpr uint64_t Odd = 0x9e3779b97f4a7c15;
    uint64_t Hash = reinterpret_cast<uintptr_t>(Payload) +
                    reinterpret_cast<uintptr_t>(Type.storage()) * 31 +
                    static_cast<uint64_t>(Kind) + (uint64_t(Index) << 8);
    for (Term Arg : Args)
      Hash = (Hash ^ Hash >> 29) * Odd + Arg.id();
    return (Hash ^ Hash >> 29) * Odd >> 32;
  }
};

/// The hash stands beside the term, so that a probe or a rehash need not load
/// terms from all over memory.
struct Interned {
  unsigned Hash;
  Term T;
};

struct InternedInfo {
  using Base = llvm::DenseMapInfo<Term>;
  using Lookup = std::pair<unsigned, const TermKey *>;
  static Interned getEmptyKey() { return {0, Base::getEmptyKey()}; }
  static Interned getTombstoneKey() { return {0, Base::getTombstoneKey()}; }
  static unsigned getHashValue(Interned Entry) { return Entry.Hash; }
  static unsigned getHashValue(Lookup Key) { return Key.first; }
  static bool isEqual(Interned A, Interned B) { return A.T == B.T; }
  static bool isEqual(Lookup Key, Interned Entry) {
    return Key.first == Entry.Hash && Entry.T != Base::getEmptyKey() &&
           *Key.second == TermKey::of(Entry.T);
  }
};
} // namespace

struct Context::Tables {
  llvm::BumpPtrAllocator Arena;
  std::vector<std::unique_ptr<SourceFile>> Files;
  std::deque<detail::SortStorage> SortStorages;
  std::deque<detail::SymbolStorage> SymbolStorages;
  std::deque<Datatype> Datatypes;
  std::vector<Sort> Sorts;
  std::vector<Symbol> Symbols;
  std::vector<Term> Terms;
  DenseMap<unsigned, Sort> BitVectorSorts;
  DenseMap<std::pair<Sort, Sort>, Sort> ArraySorts;
  DenseMap<Sort, Sort> SequenceSorts;
  Sort StringSort;
  std::unordered_map<int64_t, Integer> SmallIntegers;
  /// By their residues: equal numbers may differ in width, and so in hash.
  std::unordered_multimap<int64_t, Integer> LargeIntegers;
  /// A term is filed under its youngest argument while there is room, and
  /// else in `Unique`. That argument is mostly recent, and so is in the cache
  /// where a large hash table is not. These are ids; 0 marks a free slot.
  std::vector<std::array<unsigned, 4>> FirstParents;
  DenseSet<Interned, InternedInfo> Unique;

  Term allocate(const TermKey &Key);
  const Integer *uniqueInteger(const Integer &Value);
};

static bool isNonZeroConstant(Term T) {
  return T.isValue() && !(T.is(Op::Numeral) && T.value() == 0);
}

static uint16_t ownFeatures(const TermKey &Key) {
  auto Bit = [](Feature F) { return static_cast<uint16_t>(F); };
  uint16_t Data = Key.Type && Key.Type.isDatatype() ? Bit(Feature::Data) : 0;
  switch (Key.Kind) {
  case Op::Variable:
    return Data | Bit(Feature::Variable);
  case Op::Predicate:
    return Bit(Feature::Predicate);
  case Op::Function:
    return Data | Bit(Feature::Function);
  case Op::Selector:
  case Op::Tester:
    return Data | Bit(Feature::SelectorOrTester);
  case Op::Forall:
  case Op::Exists:
    return Bit(Feature::Quantifier);
  case Op::Div:
  case Op::Mod:
  case Op::RealDiv:
    return isNonZeroConstant(Key.Args.back()) ? 0
                                              : Bit(Feature::PartialDivision);
  case Op::SeqNth:
    return Data | Bit(Feature::PartialDivision);
  default:
    return Data;
  }
}

static bool formsValue(const TermKey &Key) {
  switch (Key.Kind) {
  case Op::True:
  case Op::False:
  case Op::Numeral:
  case Op::BitVectorLiteral:
  case Op::Constructor:
  case Op::ConstArray:
  case Op::Store:
  case Op::AbstractValue:
  case Op::SeqOf:
    return llvm::all_of(Key.Args, [](Term Arg) { return Arg.isValue(); });
  case Op::RealDiv: // A fraction in lowest terms.
    return Key.Args[0].is(Op::Numeral) && Key.Args[1].is(Op::Numeral) &&
           Key.Args[1].value() > 1 &&
           gcd(abs(Key.Args[0].value()), Key.Args[1].value()) == 1;
  default:
    return false;
  }
}

Term Context::Tables::allocate(const TermKey &Key) {
  uint16_t Features = ownFeatures(Key);
  for (Term Arg : Key.Args)
    Features |= Arg.storage()->Features;
  void *Memory = Arena.Allocate(sizeof(detail::TermStorage) +
                                    Key.Args.size() * sizeof(Term),
                                alignof(detail::TermStorage));
  auto *Storage =
      new (Memory) detail::TermStorage{static_cast<unsigned>(Terms.size()),
                                       Key.Kind,
                                       formsValue(Key),
                                       Features,
                                       static_cast<unsigned>(Key.Args.size()),
                                       Key.Index,
                                       Key.Type,
                                       Key.Payload};
  std::uninitialized_copy(Key.Args.begin(), Key.Args.end(),
                          reinterpret_cast<Term *>(Storage + 1));
  FirstParents.emplace_back();
  return Terms.emplace_back(Storage);
}

const Integer *Context::Tables::uniqueInteger(const Integer &Value) {
  if (Value > INT64_MAX || Value < INT64_MIN) {
    constexpr int64_t Prime = 2'147'483'629;
    auto Residue = static_cast<int64_t>(Value % Prime);
    for (const auto &Entry :
         llvm::make_range(LargeIntegers.equal_range(Residue)))
      if (Entry.second == Value)
        return &Entry.second;
    return &LargeIntegers.emplace(Residue, Value)->second;
  }
  auto Small = static_cast<int64_t>(Value);
  return &SmallIntegers.try_emplace(Small, Small).first->second;
}

Context::Context() : Owned(std::make_unique<Tables>()) {
  BoolSort = makeSort({0, SortKind::Bool});
  IntSort = makeSort({0, SortKind::Int});
  RealSort = makeSort({0, SortKind::Real});
  TrueTerm = intern(Op::True, BoolSort, {});
  FalseTerm = intern(Op::False, BoolSort, {});
}

Context::~Context() = default;

SourceFile &Context::adopt(std::unique_ptr<SourceFile> File) {
  return *Owned->Files.emplace_back(std::move(File));
}

ArrayRef<Sort> Context::sorts() const { return Owned->Sorts; }
ArrayRef<Symbol> Context::symbols() const { return Owned->Symbols; }
ArrayRef<Term> Context::terms() const { return Owned->Terms; }

Sort Context::makeSort(detail::SortStorage Storage) {
  Storage.Id = Owned->Sorts.size();
  return Owned->Sorts.emplace_back(&Owned->SortStorages.emplace_back(Storage));
}

Sort Context::bitVectorSort(unsigned Width) {
  Sort &Known = Owned->BitVectorSorts[Width];
  if (!Known)
    Known = makeSort({0, SortKind::BitVector, Width});
  return Known;
}

Sort Context::arraySort(Sort Index, Sort Element) {
  Sort &Known = Owned->ArraySorts[{Index, Element}];
  if (!Known)
    Known = makeSort({0, SortKind::Array, 0, Index, Element});
  return Known;
}

Sort Context::stringSort() {
  if (!Owned->StringSort)
    Owned->StringSort = makeSort({0, SortKind::String, 0, {}, IntSort});
  return Owned->StringSort;
}

Sort Context::sequenceSort(Sort Element) {
  Sort &Known = Owned->SequenceSorts[Element];
  if (!Known)
    Known = makeSort({0, SortKind::Sequence, 0, {}, Element});
  return Known;
}

Sort Context::declareUninterpretedSort(StringRef Name, Location Loc,
                                       ArrayRef<Sort> Arguments) {
  Sort Made = declareDatatype(Name, Loc, Arguments);
  Owned->SortStorages.back().Kind = SortKind::Uninterpreted;
  return Made;
}

Sort Context::declareDatatype(StringRef Name, Location Loc,
                              ArrayRef<Sort> Arguments, Attributes Attrs) {
  Datatype &Data = Owned->Datatypes.emplace_back();
  Data.Name = Name;
  Data.Arguments.assign(Arguments.begin(), Arguments.end());
  Data.Loc = Loc;
  Data.Attrs = std::move(Attrs);
  Data.Self = makeSort({0, SortKind::Datatype, 0, {}, {}, &Data});
  return Data.Self;
}

Symbol Context::addConstructor(Sort Data, const ConstructorSpec &Spec) {
  std::vector<Constructor> &All = Data.storage()->Data->Constructors;
  unsigned Index = All.size();
  Constructor &Added = All.emplace_back();
  SmallVector<Sort, 4> Domain;
  for (const ConstructorSpec::Field &Field : Spec.Fields) {
    Added.Selectors.push_back(
        makeSymbol({0,
                    Op::Selector,
                    Field.Name,
                    {Data},
                    Field.Type,
                    Field.Loc,
                    {},
                    Index,
                    static_cast<unsigned>(Domain.size())}));
    Added.Fields.push_back(makeVariable(Field.Name, Field.Type));
    Domain.push_back(Field.Type);
  }
  Added.Make = makeSymbol(
      {0, Op::Constructor, Spec.Name, Domain, Data, Spec.Loc, {}, Index});
  Added.Test = makeSymbol(
      {0, Op::Tester, Spec.Name, {Data}, BoolSort, Spec.Loc, {}, Index});
  Added.NeedsSortAnnotation = Spec.NeedsSortAnnotation;
  return Added.Make;
}

/// Finds the groups of mutually recursive datatypes.
static void groupDatatypes(ArrayRef<Sort> Declared) {
  DenseMap<Sort, unsigned> Position;
  for (Sort Data : Declared)
    Position.try_emplace(Data, Position.size());
  Graph Uses(Declared.size());
  for (auto [From, Data] : llvm::enumerate(Declared)) {
    SmallVector<Sort> Parts;
    for (const Constructor &Ctor : Data.datatype().Constructors)
      llvm::append_range(Parts, Ctor.Make.domain());
    while (!Parts.empty()) {
      Sort Part = Parts.pop_back_val();
      if (Part.isArray())
        Parts.append({Part.index(), Part.element()});
      else if (Part.isSequence())
        Parts.push_back(Part.element());
      else if (Position.contains(Part))
        Uses[From].push_back(Position[Part]);
    }
  }
  for (const Component &Group : findComponents(Uses)) {
    for (unsigned Member : Group.Nodes) {
      Datatype &Data = *Declared[Member].storage()->Data;
      Data.IsRecursive = Group.IsCyclic;
      for (unsigned Other : Group.Nodes)
        Data.Group.push_back(Declared[Other]);
    }
  }
}

/// Fails if \p Part, the sort of a field of \p Data, recurs where it may not.
/// \p Around is the index or sequence that it stands in, if any.
static Error checkRecursion(const Datatype &Data, Sort Part,
                            StringRef Around = "") {
  if (Part.isArray()) {
    CATALIA_TRY(checkRecursion(Data, Part.index(), "the index of an array"));
    return checkRecursion(Data, Part.element(), Around);
  }
  if (Part.isSequence())
    return checkRecursion(Data, Part.element(),
                          Around.empty() ? "a sequence" : Around);
  if (Around.empty() || !llvm::is_contained(Data.Group, Part))
    return Error::success();
  return errorAt(Data.Loc,
                 "datatype " + quoted(Data.Name) + " recurs through " + Around)
      .hint(Around == "a sequence"
                ? "use a list that is a datatype"
                : "no type has as many values as there are arrays over it");
}

Error Context::completeDatatypes(ArrayRef<Sort> Declared) {
  groupDatatypes(Declared);
  for (Sort Data : Declared)
    for (const Constructor &Ctor : Data.datatype().Constructors)
      for (Sort Field : Ctor.Make.domain())
        CATALIA_TRY(checkRecursion(Data.datatype(), Field));
  // Each round finds the values of one more level of depth.
  while (true) {
    SmallVector<Term> Found;
    for (Sort Data : Declared) {
      if (Data.datatype().Default)
        continue;
      for (const Constructor &Ctor : Data.datatype().Constructors) {
        SmallVector<Term> Args;
        for (Sort Field : Ctor.Make.domain())
          Args.push_back(getDefault(Field));
        if (llvm::is_contained(Args, Term()))
          continue;
        Found.push_back(apply(Ctor.Make, Args));
        break;
      }
    }
    if (Found.empty())
      break;
    for (Term Value : Found)
      Value.sort().storage()->Data->Default = Value;
  }
  for (Sort Data : Declared)
    if (!Data.datatype().Default)
      return errorAt(Data.datatype().Loc, "datatype " +
                                              quoted(Data.datatype().Name) +
                                              " has no finite value")
          .hint("add a constructor that does not need a value of this type");
  return Error::success();
}

Symbol Context::makeSymbol(detail::SymbolStorage Storage) {
  Storage.Id = Owned->Symbols.size();
  return Owned->Symbols.emplace_back(
      &Owned->SymbolStorages.emplace_back(std::move(Storage)));
}

Symbol Context::makePredicate(const Twine &Name, ArrayRef<Sort> Domain,
                              Location Loc, Attributes Attrs) {
  return makeSymbol({0, Op::Predicate, Name.str(), SmallVector<Sort, 4>(Domain),
                     BoolSort, Loc, std::move(Attrs)});
}

Symbol Context::makeFunction(const Twine &Name, ArrayRef<Sort> Domain,
                             Sort Range, Location Loc, Attributes Attrs) {
  return makeSymbol({0, Op::Function, Name.str(), SmallVector<Sort, 4>(Domain),
                     Range, Loc, std::move(Attrs)});
}

Term Context::makeVariable(const Twine &Name, Sort Type) {
  llvm::SmallString<32> Buffer;
  StringRef Kept = Name.toStringRef(Buffer).copy(Owned->Arena);
  return Owned->allocate({Op::Variable,
                          Type,
                          {},
                          Kept.data(),
                          static_cast<unsigned>(Kept.size())});
}

SmallVector<Term> Context::cloneVariables(ArrayRef<Term> Vars) {
  SmallVector<Term> Clones;
  for (Term Var : Vars)
    Clones.push_back(cloneVariable(Var));
  return Clones;
}

SmallVector<Term> Context::makeVariables(StringRef Prefix,
                                         ArrayRef<Sort> Types) {
  SmallVector<Term> Vars;
  for (Sort Type : Types)
    Vars.push_back(makeVariable(Prefix + Twine(Vars.size()), Type));
  return Vars;
}

Term Context::intern(Op Kind, Sort Type, ArrayRef<Term> Args,
                     const void *Payload, unsigned Index) {
  TermKey Key{Kind, Type, Args, Payload, Index};
  work::spend(work::BuildTerm);
  if (!Args.empty()) {
    unsigned Youngest = llvm::max_element(Args)->id();
    for (unsigned &Parent : Owned->FirstParents[Youngest]) {
      if (Parent == 0) {
        Parent = Owned->Terms.size();
        return Owned->allocate(Key);
      }
      if (Key == TermKey::of(Owned->Terms[Parent]))
        return Owned->Terms[Parent];
    }
  }
  unsigned Hash = Key.hash();
  auto Known = Owned->Unique.find_as(InternedInfo::Lookup(Hash, &Key));
  if (Known != Owned->Unique.end())
    return Known->T;
  Term Made = Owned->allocate(Key);
  Owned->Unique.insert({Hash, Made});
  return Made;
}

Term Context::getNumber(const Integer &Value, Sort Type) {
  if (Type.isBitVector())
    return intern(Op::BitVectorLiteral, Type, {},
                  Owned->uniqueInteger(mod(Value, powerOfTwo(Type.width()))));
  return intern(Op::Numeral, Type, {}, Owned->uniqueInteger(Value));
}

Term Context::getRational(Integer Numerator, Integer Denominator) {
  Integer Common = gcd(abs(Numerator), abs(Denominator));
  if (Denominator < 0)
    Common = -Common;
  Numerator /= Common;
  Denominator /= Common;
  Term Top = getNumber(Numerator, RealSort);
  if (Denominator == 1)
    return Top;
  return make(Op::RealDiv, {Top, getNumber(Denominator, RealSort)});
}

Term Context::getDefault(Sort Type) {
  if (Type.isBool())
    return FalseTerm;
  if (Type.isDatatype())
    return Type.datatype().Default;
  if (Type.isSequence())
    return makeSequence(Type, {});
  if (Type.isUninterpreted())
    return intern(Op::AbstractValue, Type, {});
  if (!Type.isArray())
    return getNumber(Integer(0), Type);
  // Both are null while a datatype is being completed.
  Term Element = getDefault(Type.element());
  return Element && getDefault(Type.index()) ? makeConstArray(Type, Element)
                                             : Term();
}

Term Context::getElement(Sort Type, unsigned Number) {
  return intern(Op::AbstractValue, Type, {}, nullptr, Number);
}

Term Context::apply(Symbol Callee, ArrayRef<Term> Args) {
  return intern(Callee.kind(), Callee.range(), Args, Callee.storage());
}

Term Context::make(Op Kind, ArrayRef<Term> Args, ArrayRef<unsigned> Indices) {
  // An ill-sorted term still needs a sort, until the verifier reports it.
  Sort Type = inferSort(*this, Kind, Args, Indices);
  return intern(Kind, Type ? Type : BoolSort, Args, nullptr,
                Indices.empty() ? 0 : Indices[0]);
}

Term Context::makeConstArray(Sort ArraySort, Term Element) {
  return intern(Op::ConstArray, ArraySort, Element);
}

Term Context::makeSequence(Sort Type, ArrayRef<Term> Elements) {
  return intern(Op::SeqOf, Type, Elements);
}

Term Context::withArgs(Term Original, ArrayRef<Term> Args) {
  if (Args == Original.args())
    return Original;
  return intern(Original.op(), Original.sort(), Args,
                Original.storage()->Payload, Original.index());
}

Term Context::makeQuantifier(Op Kind, ArrayRef<Term> Vars, Term Body) {
  if (Vars.empty())
    return Body;
  SmallVector<Term, 8> Args(Vars);
  Args.push_back(Body);
  return intern(Kind, BoolSort, Args);
}
