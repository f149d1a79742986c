//===- Sequences.cpp - Strings and sequences ------------------------------===//
// The meanings are those of SMT-LIB's theory of Unicode strings, which Z3 gives
// to sequences too. The witness checker trusts this file.
//===----------------------------------------------------------------------===//

#include "catalia/IR/Sequences.h"
#include "catalia/IR/OpTraits.h"
#include "catalia/IR/Operators.h"
#include "llvm/ADT/StringExtras.h"

using namespace catalia;

Sort catalia::inferSequenceSort(Context &Ctx, Op Kind, ArrayRef<Term> Args) {
  Sort First = Args[0].sort();
  Sort Int = Ctx.intSort();
  auto Takes = [&](ArrayRef<Sort> Domain, Sort Range) {
    auto Fits = [](Term Arg, Sort Wanted) { return Arg.sort() == Wanted; };
    return llvm::all_of_zip(Args, Domain, Fits) ? Range : Sort();
  };
  if (Kind == Op::SeqOf)
    return Takes(SmallVector<Sort>(Args.size(), First),
                 Ctx.sequenceSort(First));
  if (Kind == Op::StrFromInt || Kind == Op::StrFromCode)
    return Takes(Int, Ctx.stringSort());
  if (!First.isSequence() ||
      (hasTrait(Kind, OnStringsOnly) && !First.isString()))
    return {};
  switch (Kind) {
  case Op::SeqConcat:
  case Op::SeqReplace:
    return Takes(SmallVector<Sort>(Args.size(), First), First);
  case Op::SeqExtract:
    return Takes({First, Int, Int}, First);
  case Op::SeqNth: // For a string it would be a character, which has no sort.
    return First.isString() ? Sort() : Takes({First, Int}, First.element());
  case Op::SeqIndexOf:
    return Takes({First, First, Int}, Int);
  case Op::SeqLength:
  case Op::StrToInt:
  case Op::StrToCode:
    return Int;
  default:
    return Takes({First, First}, Ctx.boolSort());
  }
}

/// \p Number as a position from 0 to \p Last, if it is one.
static std::optional<size_t> asPosition(Term Number, int64_t Last) {
  if (Number.value() < 0 || Number.value() > Last)
    return std::nullopt;
  return static_cast<int64_t>(Number.value());
}

/// The first place of \p Part in \p Whole from \p Start on, or -1.
static int64_t findPart(ArrayRef<Term> Whole, ArrayRef<Term> Part,
                        size_t Start = 0) {
  for (; Start + Part.size() <= Whole.size(); ++Start)
    if (Whole.slice(Start, Part.size()) == Part)
      return static_cast<int64_t>(Start);
  return -1;
}

static Term readNumber(Context &Ctx, ArrayRef<Term> Codes) {
  std::string Digits;
  for (Term Code : Codes) {
    if (Code.value() < '0' || Code.value() > '9')
      return Ctx.getInt(-1);
    Digits += static_cast<char>(static_cast<int64_t>(Code.value()));
  }
  return Digits.empty() ? Ctx.getInt(-1) : Ctx.getInt(parseInteger(Digits));
}

Term catalia::foldSequence(Context &Ctx, Op Kind, ArrayRef<Term> Args) {
  ArrayRef<Term> First = Args[0].args();
  ArrayRef<Term> Second = Args.size() > 1 ? Args[1].args() : ArrayRef<Term>();
  auto Length = static_cast<int64_t>(First.size());
  auto Join = [&](ArrayRef<ArrayRef<Term>> Parts) {
    SmallVector<Term> Elements;
    for (ArrayRef<Term> Part : Parts)
      llvm::append_range(Elements, Part);
    return Ctx.makeSequence(Args[0].sort(), Elements);
  };
  switch (Kind) {
  case Op::SeqConcat:
    return Join(llvm::to_vector(
        llvm::map_range(Args, [](Term Part) { return Part.args(); })));
  case Op::SeqLength:
    return Ctx.getInt(Length);
  case Op::SeqExtract:
    if (auto Start = asPosition(Args[1], Length); Start && Args[2].value() > 0)
      return Join(First.drop_front(*Start).take_front(
          asPosition(Args[2], Length).value_or(Length)));
    return Join({});
  case Op::SeqNth:
    if (auto Position = asPosition(Args[1], Length - 1))
      return First[*Position];
    return {};
  case Op::SeqContains:
    return Ctx.getBool(findPart(First, Second) >= 0);
  case Op::SeqPrefixOf:
    return Ctx.getBool(Second.take_front(Length) == First);
  case Op::SeqSuffixOf:
    return Ctx.getBool(Second.take_back(Length) == First);
  case Op::SeqIndexOf:
    if (auto Start = asPosition(Args[2], Length))
      return Ctx.getInt(findPart(First, Second, *Start));
    return Ctx.getInt(-1);
  case Op::SeqReplace:
    if (int64_t Place = findPart(First, Second); Place >= 0)
      return Join({First.take_front(Place), Args[2].args(),
                   First.drop_front(Place + Second.size())});
    return Args[0];
  case Op::StrLess:
    return Ctx.getBool(std::lexicographical_compare(
        First.begin(), First.end(), Second.begin(), Second.end(),
        [](Term A, Term B) { return A.value() < B.value(); }));
  case Op::StrToInt:
    return readNumber(Ctx, First);
  case Op::StrFromInt:
    return parseString(Ctx,
                       Args[0].value() < 0 ? "" : toDecimal(Args[0].value()));
  case Op::StrToCode:
    return Length == 1 ? First[0] : Ctx.getInt(-1);
  case Op::StrFromCode:
    return Ctx.makeSequence(
        Ctx.stringSort(),
        Args.take_front(asPosition(Args[0], MaxCodePoint).has_value()));
  default:
    return {};
  }
}

/// Takes `\u0041` or `\u{41}` from the front of \p Text, if it is there.
static std::optional<int64_t> takeEscape(StringRef &Text) {
  StringRef Rest = Text;
  if (!Rest.consume_front("\\u"))
    return std::nullopt;
  bool IsBraced = Rest.consume_front("{");
  StringRef Digits =
      Rest.take_front(IsBraced ? 5 : 4).take_while(llvm::isHexDigit);
  Rest = Rest.drop_front(Digits.size());
  int64_t Code = 0;
  if (!(IsBraced ? Rest.consume_front("}") : Digits.size() == 4) ||
      Digits.getAsInteger(16, Code) || Code > MaxCodePoint)
    return std::nullopt;
  Text = Rest;
  return Code;
}

Term catalia::parseString(Context &Ctx, StringRef Text) {
  if (!llvm::isASCII(Text))
    return {};
  SmallVector<Term> Codes;
  while (!Text.empty()) {
    std::optional<int64_t> Escaped = takeEscape(Text);
    Codes.push_back(Ctx.getInt(Escaped ? *Escaped : Text.front()));
    Text = Text.drop_front(!Escaped);
  }
  return Ctx.makeSequence(Ctx.stringSort(), Codes);
}

std::string catalia::spellString(Term Value) {
  std::string Text;
  for (Term Element : Value.args()) {
    auto Code = static_cast<int64_t>(Element.value());
    if (Code >= ' ' && Code <= '~' && Code != '\\')
      Text += static_cast<char>(Code);
    else
      Text += "\\u{" + llvm::utohexstr(Code, /*LowerCase=*/true) + "}";
  }
  return Text;
}

std::string catalia::spellSequenceOperator(Term T) {
  StringRef Name = getOpInfo(T.op()).Spelling;
  if (!T[0].sort().isString() || !Name.consume_front("seq."))
    return Name.str();
  return T.is(Op::SeqExtract) ? "str.substr" : "str." + Name.str();
}
