//===- ReservedNames.cpp - Names that SMT-LIB readers treat specially -----===//

#include "ReservedNames.h"
#include "catalia/IR/Operators.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

using namespace catalia;

static llvm::StringSet<> makeWordSet(StringRef Words) {
  llvm::StringSet<> Set;
  for (StringRef Word : llvm::split(Words, ' '))
    Set.insert(Word);
  return Set;
}

bool catalia::isReservedWord(StringRef Name) {
  static const llvm::StringSet<> Words = makeWordSet(
      "BINARY DECIMAL HEXADECIMAL NUMERAL STRING assert echo exit pop push "
      "reset simplify include is update char block-model block-model-values "
      "constraint assume inv-constraint synth-fun synth-inv");
  static constexpr StringRef CommandPrefixes[] = {
      "check-", "declare-", "define-", "get-", "set-", "reset-"};
  return Words.contains(Name) ||
         (Name.contains('-') &&
          llvm::any_of(CommandPrefixes,
                       [&](StringRef P) { return Name.starts_with(P); })) ||
         llvm::is_contained({"_", "!", "as", "let", "exists", "forall", "match",
                             "par", "lambda"},
                            Name);
}

bool catalia::isBuiltInFunction(StringRef Name) {
  static const llvm::StringSet<> Names = makeWordSet(
      "_ ! as let exists forall match par lambda true false xor distinct abs "
      "rem is_int divisible implies iff if equals equiv && || ^ ~ pi euler exp "
      "sin cos tan csc sec cot arcsin arccos arctan arccsc arcsec arccot sqrt "
      "iand eqrange tuple sep pto wand bag fp RNE RNA RTP RTN RTZ to_fp "
      "bv2int bvnand bvnor bvxnor bvcomp bvuge bvugt bvsge bvsgt bvredor "
      "bvredand bvultbv bvsltbv bvite bvuaddo bvsaddo bvumulo bvsmulo bvusubo "
      "bvssubo bvsdivo bvnego ubv_to_int sbv_to_int int_to_bv "
      "roundNearestTiesToEven roundNearestTiesToAway roundTowardPositive "
      "roundTowardNegative roundTowardZero");
  static constexpr StringRef TheoryPrefixes[] = {
      "str.", "re.",    "seq.",   "set.", "bag.", "fp.", "rel.",
      "int.", "tuple.", "table.", "sep.", "dt.",  "ff.", "real."};
  // A numbered name is ours, and no theory's.
  bool IsTheoryName = Name.contains('.') && !llvm::isDigit(Name.back()) &&
                      llvm::any_of(TheoryPrefixes, [&](StringRef P) {
                        return Name.starts_with(P);
                      });
  return IsTheoryName || Names.contains(Name) || isOperatorName(Name);
}

bool catalia::isBuiltInSort(StringRef Name) {
  static const llvm::StringSet<> Names = makeWordSet(
      "_ ! as let par Bool Int Real Array BitVec String RegLan RegEx Seq Set "
      "Bag Table Tuple UnitTuple Relation Nullable FloatingPoint RoundingMode "
      "Float16 Float32 Float64 Float128 FiniteField FiniteSet Unicode Proof "
      "StringSequence bool bv");
  return Names.contains(Name);
}

std::string catalia::makePortable(StringRef Name) {
  std::string Result = Name.str();
  for (char &C : Result)
    if (C == '|' || C == '\\' || (C >= 0 && !llvm::isPrint(C)))
      C = '_';
  // '@' and '.' start a solver's own symbols, and "is-" starts its testers.
  if (Result.empty() || Result[0] == '@' || Result[0] == '.' ||
      Name.starts_with("is-"))
    Result.insert(0, "_u");
  return Result;
}
