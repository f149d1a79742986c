//===- Codec.cpp - Witnesses as bytes, across a fork ----------------------===//
// A reference is an old object's id, or else the position of a record in the
// table that precedes the witness.
//===----------------------------------------------------------------------===//

#include "catalia/Witness/Codec.h"
#include "catalia/IR/OpTraits.h"
#include "catalia/IR/Operators.h"
#include "catalia/IR/Verifier.h"
#include "catalia/Support/Diagnostic.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/LEB128.h"

using namespace catalia;

/// The bytes that 64 bits take in LEB128.
constexpr size_t MaxNumberSize = 10;

/// Visits the fields of a witness in one order, for writing and for reading.
template <typename Coder, typename T> static void code(Coder &C, T &Item) {
  auto Each = [&](auto &...Fields) { (code(C, Fields), ...); };
  if constexpr (requires { C.leaf(Item); }) {
    C.leaf(Item);
  } else if constexpr (requires { Item.has_value(); }) {
    C.presence(Item);
    if (Item)
      code(C, *Item);
  } else if constexpr (requires { Item.begin(); }) {
    C.length(Item);
    for (auto &Element : Item)
      code(C, Element);
  } else if constexpr (requires { Item.second; }) {
    Each(Item.first, Item.second);
  } else if constexpr (requires { Item.Body; }) {
    Each(Item.Name, Item.Params, Item.Body);
  } else if constexpr (requires { Item.Guard; }) {
    Each(Item.Guard, Item.Call);
  } else if constexpr (requires { Item.Trigger; }) {
    Each(Item.Name, Item.Params, Item.Statement, Item.Proof, Item.Assertion);
    C.optional(Item.Trigger);
  } else if constexpr (requires { Item.Lemmas; }) {
    Each(Item.Functions, Item.Predicates, Item.Lemmas, Item.ClauseSteps,
         Item.Values);
  } else if constexpr (requires { Item.Fact; }) {
    Each(Item.ClauseIndex, Item.Fact, Item.From, Item.Where);
  } else if constexpr (requires { Item.Steps; }) {
    Each(Item.Steps, Item.Proof);
  } else if constexpr (std::is_enum_v<std::remove_cvref_t<decltype(Item)>>) {
    auto Number = static_cast<unsigned>(Item);
    C.leaf(Number);
    if constexpr (requires { Item = {}; })
      Item = static_cast<FailureKind>(Number);
  } else {
    Each(Item.Text, Item.Kind);
  }
}

namespace {
enum Record : uint8_t {
  EndOfTable,
  SortRecord,
  SymbolRecord,
  TermRecord,
  SequenceRecord
};

class Encoder {
public:
  explicit Encoder(const Watermark &Shared) : Shared(Shared) {}

  void leaf(unsigned Number) { put(Body, Number); }
  void leaf(const std::string &Text) { putText(Body, Text); }
  void leaf(Symbol Name) { put(Body, refer(Name)); }
  void leaf(Term T) { put(Body, refer(T)); }
  void optional(Term T) {
    put(Body, static_cast<bool>(T));
    if (T)
      leaf(T);
  }
  template <typename T> void presence(const std::optional<T> &Item) {
    put(Body, Item.has_value());
  }
  template <typename List> void length(const List &L) { put(Body, L.size()); }
  std::string finish() { return Table + char(EndOfTable) + Body; }

private:
  static void put(std::string &Out, uint64_t Number) {
    uint8_t Bytes[MaxNumberSize];
    Out.append(Bytes, Bytes + llvm::encodeULEB128(Number, Bytes));
  }

  static void putText(std::string &Out, StringRef Text) {
    put(Out, Text.size());
    Out += Text;
  }

  void record(Record Kind, ArrayRef<uint64_t> Fields, StringRef Text) {
    put(Table, Kind);
    put(Table, Fields.size());
    for (uint64_t Field : Fields)
      put(Table, Field);
    putText(Table, Text);
  }

  uint64_t refer(Sort S) {
    if (S.id() < Shared.NumSorts)
      return S.id();
    if (S.isArray())
      record(SortRecord, {refer(S.index()), refer(S.element())}, "");
    else if (S.isSequence())
      record(SequenceRecord, {S.isString(), refer(S.element())}, "");
    else
      record(SortRecord, {S.width()}, "");
    return Shared.NumSorts + NumNewSorts++;
  }

  uint64_t refer(Symbol Name) {
    if (Name.id() < Shared.NumSymbols)
      return Name.id();
    if (Symbols.try_emplace(Name, Shared.NumSymbols + Symbols.size()).second) {
      SmallVector<uint64_t> Fields{Name.kind() == Op::Predicate,
                                   refer(Name.range())};
      for (Sort S : Name.domain())
        Fields.push_back(refer(S));
      record(SymbolRecord, Fields, Name.name());
    }
    return Symbols[Name];
  }

  uint64_t refer(Term Root) {
    auto IsOld = [&](Term T) { return T.id() < Shared.NumTerms; };
    auto Number = [&](Term T) { return IsOld(T) ? T.id() : Terms[T]; };
    walkPostOrder(
        Root,
        [&](Term T) {
          SmallVector<uint64_t> Fields{static_cast<uint64_t>(T.op()),
                                       T.symbol() ? refer(T.symbol())
                                                  : refer(T.sort()),
                                       hasTrait(T, BuiltInOp) ? T.index() : 0};
          for (Term Arg : T.args())
            Fields.push_back(Number(Arg));
          bool IsNumber = T.is(Op::Numeral) || T.is(Op::BitVectorLiteral);
          record(TermRecord, Fields,
                 IsNumber         ? toDecimal(T.value())
                 : T.isVariable() ? T.name().str()
                                  : "");
          Terms.try_emplace(T, Shared.NumTerms + Terms.size());
        },
        [&](Term T) { return IsOld(T) || Terms.contains(T); });
    return Number(Root);
  }

  const Watermark &Shared;
  std::string Table, Body;
  size_t NumNewSorts = 0;
  DenseMap<Symbol, uint64_t> Symbols;
  DenseMap<Term, uint64_t> Terms;
};

class Decoder {
public:
  Decoder(Context &Ctx, StringRef Bytes, const Watermark &Shared)
      : Ctx(Ctx), Rest(Bytes), Shared(Shared) {
    for (uint64_t Kind = get(); Kind != EndOfTable && !Failed; Kind = get()) {
      SmallVector<uint64_t> Fields;
      length(Fields);
      for (uint64_t &Field : Fields)
        Field = get();
      std::string Text;
      leaf(Text);
      Failed |= !readRecord(Kind, Fields, Text);
    }
  }

  void leaf(unsigned &Number) { Number = get(); }
  void leaf(std::string &Text) {
    length(Text);
    Text = Rest.take_front(Text.size());
    Rest = Rest.substr(Text.size());
  }
  void leaf(Symbol &Name) { Name = symbolAt(get()); }
  void leaf(Term &T) { T = termAt(get()); }
  void optional(Term &T) {
    if (get() != 0)
      leaf(T);
  }
  template <typename T> void presence(std::optional<T> &Item) {
    if (get() != 0)
      Item = T();
  }
  template <typename List> void length(List &L) {
    uint64_t Size = get();
    Failed |= Size > Rest.size();
    L.resize(Failed ? 0 : Size);
  }
  bool succeeded() const { return !Failed && Rest.empty(); }

private:
  uint64_t get() {
    unsigned Size = 0;
    const char *Problem = nullptr;
    // LLVM shifts out of range on a number with more padding than this.
    StringRef Bytes = Rest.take_front(MaxNumberSize);
    uint64_t Number = llvm::decodeULEB128(Bytes.bytes_begin(), &Size,
                                          Bytes.bytes_end(), &Problem);
    Failed |= Problem != nullptr;
    Rest = Rest.substr(Size);
    return Number;
  }

  template <typename T>
  T lookUp(uint64_t Number, ArrayRef<T> Old, const std::vector<T> &New) {
    if (Number < Old.size())
      return Old[Number];
    Failed |= Number - Old.size() >= New.size();
    return Failed ? T() : New[Number - Old.size()];
  }
  Sort sortAt(uint64_t N) {
    return lookUp(N, Ctx.sorts().take_front(Shared.NumSorts), Sorts);
  }
  Symbol symbolAt(uint64_t N) {
    return lookUp(N, Ctx.symbols().take_front(Shared.NumSymbols), Symbols);
  }
  Term termAt(uint64_t N) {
    return lookUp(N, Ctx.terms().take_front(Shared.NumTerms), Terms);
  }

  bool readRecord(uint64_t Kind, ArrayRef<uint64_t> Fields, StringRef Text) {
    if (Kind == TermRecord)
      return Fields.size() >= 3 && Terms.emplace_back(readTerm(Fields, Text));
    if (Kind == SortRecord && Fields.size() == 1) {
      if (Fields[0] == 0 || Fields[0] > MaxBitVectorWidth)
        return false;
      Sorts.push_back(Ctx.bitVectorSort(Fields[0]));
      return true;
    }
    if (Kind == SequenceRecord) {
      Sort Element = Fields.size() == 2 ? sortAt(Fields[1]) : Sort();
      return Element &&
             Sorts.emplace_back(Fields[0] != 0 ? Ctx.stringSort()
                                               : Ctx.sequenceSort(Element));
    }
    SmallVector<Sort> Parts;
    for (uint64_t Field :
         Fields.drop_front(Kind == SymbolRecord && !Fields.empty()))
      Parts.push_back(sortAt(Field));
    if (Failed || Fields.size() < 2)
      return false;
    ArrayRef<Sort> Domain = ArrayRef(Parts).drop_front();
    if (Kind == SortRecord)
      Sorts.push_back(Ctx.arraySort(Parts[0], Parts[1]));
    else
      Symbols.push_back(Fields[0] != 0
                            ? Ctx.makePredicate(Text, Domain)
                            : Ctx.makeFunction(Text, Domain, Parts[0]));
    return true;
  }

  Term readTerm(ArrayRef<uint64_t> Fields, StringRef Text) {
    auto Kind = static_cast<Op>(std::min<uint64_t>(Fields[0], UINT8_MAX));
    SmallVector<Term> Args;
    for (uint64_t Field : Fields.drop_front(3))
      Args.push_back(termAt(Field));
    if (appliesSymbol(Kind)) {
      Symbol Callee = symbolAt(Fields[1]);
      return Failed ? Term() : Ctx.apply(Callee, Args);
    }
    Sort Type = sortAt(Fields[1]);
    if (Failed)
      return {};
    if (Kind == Op::AbstractValue)
      return Type.isUninterpreted() && Fields[2] <= MaxElementNumber
                 ? Ctx.getElement(Type, Fields[2])
                 : Term();
    if (Kind == Op::SeqOf) {
      Term Sequence = Ctx.makeSequence(Type, Args);
      return isWellSorted(Ctx, Sequence) ? Sequence : Term();
    }
    if (Kind == Op::Variable)
      return Ctx.makeVariable(Text, Type);
    if (Kind == Op::Numeral || Kind == Op::BitVectorLiteral) {
      bool Negative = Text.consume_front("-");
      if (!llvm::all_of(Text, llvm::isDigit) ||
          !(Type.isInt() || Type.isReal() || Type.isBitVector()))
        return {};
      return Ctx.getNumber(Negative ? -parseInteger(Text) : parseInteger(Text),
                           Type);
    }
    bool Quantifies = Kind == Op::Forall || Kind == Op::Exists;
    if (Args.empty() || !(Quantifies || hasTrait(Kind, BuiltInOp)))
      return {};
    if (Kind == Op::ConstArray)
      return Type.isArray() ? Ctx.makeConstArray(Type, Args[0]) : Term();
    if (Quantifies)
      return Ctx.makeQuantifier(Kind, ArrayRef(Args).drop_back(), Args.back());
    auto First = static_cast<unsigned>(Fields[2]);
    SmallVector<unsigned, 2> Indices{First, First + 1 - Type.width()};
    Indices.resize(getOpInfo(Kind).NumIndices);
    return inferSort(Ctx, Kind, Args, Indices) ? Ctx.make(Kind, Args, Indices)
                                               : Term();
  }

  Context &Ctx;
  StringRef Rest;
  const Watermark &Shared;
  bool Failed = false;
  std::vector<Sort> Sorts;
  std::vector<Symbol> Symbols;
  std::vector<Term> Terms;
};
} // namespace

std::string catalia::encodeOutcome(const Outcome &Result,
                                   const Watermark &Shared) {
  Encoder Out(Shared);
  Out.leaf(static_cast<unsigned>(verdictOf(Result)));
  std::visit([&](const auto &Item) { code(Out, Item); }, Result);
  return Out.finish();
}

Expected<Outcome> catalia::decodeOutcome(Context &Ctx, StringRef Bytes,
                                         const Watermark &Shared) {
  Decoder In(Ctx, Bytes, Shared);
  unsigned Kind = 0;
  In.leaf(Kind);
  Outcome Result;
  if (Kind == static_cast<unsigned>(Verdict::Sat))
    Result = Model();
  else if (Kind == static_cast<unsigned>(Verdict::Unsat))
    Result = Derivation();
  std::visit([&](auto &Item) { code(In, Item); }, Result);
  if (!In.succeeded())
    return failure("sent a malformed answer");
  return Result;
}
