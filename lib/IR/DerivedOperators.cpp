//===- DerivedOperators.cpp - Apply any SMT-LIB operator by its name ------===//
// Lowers SMT-LIB's chained, n-ary and derived operators to those of Ops.def.
//===----------------------------------------------------------------------===//

#include "catalia/IR/Operators.h"
#include "catalia/IR/Walk.h"

using namespace catalia;

namespace {
/// Builds terms. A null argument or an ill-sorted result gives null.
class Lowering {
public:
  Lowering(Context &Ctx, ArrayRef<Term> Args, ArrayRef<unsigned> Indices)
      : Ctx(Ctx), Args(Args), Indices(Indices) {}

  Term primitive(Op Kind) {
    const OpInfo &Info = getOpInfo(Kind);
    if (Indices.size() != Info.NumIndices)
      return {};
    if (Args.empty())
      return Kind == Op::And || Kind == Op::Or ? Ctx.getBool(Kind == Op::And)
                                               : Term();
    if (Args.size() == 1 && Kind == Op::Sub)
      return negate(Args[0]);
    if (Kind == Op::SeqOf)
      return Args.size() == 1 ? make(Kind, Args) : Term();
    if (Kind == Op::SeqIndexOf && Args.size() == 2)
      return make(Kind, {Args[0], Args[1], Ctx.getInt(0)});
    if (Args.size() == 1 && (Kind == Op::ToReal || Kind == Op::ToInt) &&
        Args[0].sort() == (Kind == Op::ToReal ? Ctx.realSort() : Ctx.intSort()))
      return Args[0];
    if (Args.size() == 1 && Info.MaxArgs == 0)
      return make(Kind, {Args[0], Args[0]}) ? Args[0] : Term();
    if (Info.MaxArgs != 2 || Args.size() <= 2)
      return make(Kind, Args, Indices);
    if (Kind == Op::Eq || Kind == Op::StrLess ||
        Info.Signature == OpInfo::Comparison)
      return chain(Kind);
    if (Kind == Op::Implies) {
      Term Result = Args.back();
      for (Term Premise : llvm::reverse(Args.drop_back()))
        Result = make(Kind, {Premise, Result});
      return Result;
    }
    return foldLeft([&](Term A, Term B) { return make(Kind, {A, B}); });
  }

  Term distinct() {
    SmallVector<Term> Pairs;
    for (size_t I = 0; I < Args.size(); ++I)
      for (Term Other : Args.drop_front(I + 1))
        Pairs.push_back(differ(Args[I], Other));
    return Args.empty() ? Term() : conjoin(Pairs);
  }

  Term exclusiveOr() {
    if (Args.empty() || !Args[0].sort().isBool())
      return {};
    return foldLeft([&](Term A, Term B) { return differ(A, B); });
  }

  Term absolute() {
    if (Args.size() != 1 || !make(Op::Neg, Args))
      return {};
    return signBy(Args[0], Args[0]);
  }

  /// Z3's remainder has the sign of the divisor.
  Term remainder() {
    Term Modulus = make(Op::Mod, Args);
    return Modulus ? signBy(Args[1], Modulus) : Term();
  }

  /// Z3's power, for a small positive numeral as the exponent.
  Term power() {
    constexpr int64_t MaxExponent = 1024;
    if (Args.size() != 2 || !Args[1].is(Op::Numeral) || Args[1].value() < 1 ||
        Args[1].value() > MaxExponent)
      return {};
    SmallVector<Term> Factors(static_cast<int64_t>(Args[1].value()), Args[0]);
    return Lowering(Ctx, Factors, {}).primitive(Op::Mul);
  }

  Term isInteger() {
    Term Floor = make(Op::ToReal, make(Op::ToInt, Args));
    return Floor ? make(Op::Eq, {Floor, Args[0]}) : Term();
  }

  Term divisible() {
    if (Args.size() != 1 || Indices[0] == 0)
      return {};
    return make(Op::Eq, {make(Op::Mod, {Args[0], Ctx.getInt(Indices[0])}),
                         Ctx.getInt(0)});
  }

  template <Op Kind> Term alias() { return primitive(Kind); }
  template <Op Kind> Term swapped() {
    return Args.size() == 2 ? make(Kind, {Args[1], Args[0]}) : Term();
  }
  template <Op Kind> Term inverted() {
    return make(Op::BvNot, make(Kind, Args));
  }

  Term compareBits() {
    return make(Op::BvAnd, Args) ? toBit(make(Op::Eq, Args)) : Term();
  }

  /// Whether all bits are set, or any.
  template <bool All> Term reduce() {
    if (!make(Op::BvNot, Args))
      return {};
    Term Extreme = Ctx.getNumber(Integer(All ? -1 : 0), Args[0].sort());
    return toBit(All ? make(Op::Eq, {Args[0], Extreme})
                     : differ(Args[0], Extreme));
  }

  Term testBit() {
    return make(Op::Eq, {make(Op::Extract, Args, {Indices[0], Indices[0]}),
                         toBit(Ctx.getTrue())});
  }

  /// The least significant bit comes first.
  Term assembleBits() {
    Term Result;
    for (auto [Position, Bit] : llvm::enumerate(Args))
      Result =
          Position == 0 ? toBit(Bit) : make(Op::Concat, {toBit(Bit), Result});
    return Result;
  }

  /// Whether the exact result is above or below what the width can hold.
  enum Side : uint8_t { Above = 1, Below = 2, Either = 3 };
  template <Op Kind, bool Signed, Side Which = Either> Term overflows() {
    if (!make(Kind, Args))
      return {};
    unsigned Width = Args[0].sort().width();
    // Twice the width holds any product, and a further bit its sign.
    unsigned Extra = Kind == Op::BvMul ? Width + 1 : 2;
    SmallVector<Term, 2> Wide;
    for (Term Arg : Args)
      Wide.push_back(
          make(Signed ? Op::SignExtend : Op::ZeroExtend, Arg, Extra));
    Term Exact = make(Kind, Wide);
    if (!Exact)
      return {};
    Integer Limit = powerOfTwo(Width - Signed);
    Term Least = Ctx.getNumber(Signed ? -Limit : Integer(0), Exact.sort());
    Term Most = Ctx.getNumber(Limit - 1, Exact.sort());
    return Ctx.makeOr(
        {Which & Above ? make(Op::BvSLt, {Most, Exact}) : Ctx.getFalse(),
         Which & Below ? make(Op::BvSLt, {Exact, Least}) : Ctx.getFalse()});
  }

  template <bool Signed, Side Which> Term productFits() {
    return make(Op::Not, overflows<Op::BvMul, Signed, Which>());
  }

  Term sequenceAt() {
    if (Args.size() != 2)
      return {};
    return make(Op::SeqExtract, {Args[0], Args[1], Ctx.getInt(1)});
  }

  Term stringAtMost() { return make(Op::Not, swapped<Op::StrLess>()); }

  Term isDigit() {
    Term Code = make(Op::StrToCode, Args);
    return conjoin({make(Op::Le, {Ctx.getInt('0'), Code}),
                    make(Op::Le, {Code, Ctx.getInt('9')})});
  }

  /// Rotates by a bit-vector, where `rotate` takes a numeral.
  template <bool Left> Term rotateBy() {
    if (!make(Op::BvAnd, Args))
      return {};
    Term Width = Ctx.getNumber(Integer(Args[0].sort().width()), Args[0].sort());
    Term Steps = make(Op::BvURem, {Args[1], Width});
    Term Back = make(Op::BvSub, {Width, Steps});
    return make(Op::BvOr, {make(Op::BvShl, {Args[0], Left ? Steps : Back}),
                           make(Op::BvLShr, {Args[0], Left ? Back : Steps})});
  }

  Term signedValue() {
    Term Unsigned = make(Op::BvToInt, Args);
    if (!Unsigned)
      return {};
    Sort Type = Args[0].sort();
    return make(Op::Ite, {make(Op::BvSLt, {Args[0], Ctx.getDefault(Type)}),
                          make(Op::Sub, {Unsigned,
                                         Ctx.getInt(powerOfTwo(Type.width()))}),
                          Unsigned});
  }

  Term repeat() {
    Term Result = make(Op::BvNot, Args) && Indices[0] ? Args[0] : Term();
    for (unsigned I = 1; Result && I < Indices[0]; ++I)
      Result = make(Op::Concat, {Result, Args[0]});
    return Result;
  }

  template <bool Left> Term rotate() {
    if (!make(Op::BvNot, Args))
      return {};
    unsigned Width = Args[0].sort().width();
    unsigned Low =
        Left ? (Width - Indices[0] % Width) % Width : Indices[0] % Width;
    if (Low == 0)
      return Args[0];
    return make(Op::Concat, {make(Op::Extract, Args, {Low - 1, 0}),
                             make(Op::Extract, Args, {Width - 1, Low})});
  }

private:
  Term make(Op Kind, ArrayRef<Term> Parts, ArrayRef<unsigned> Numbers = {}) {
    if (llvm::is_contained(Parts, Term()) ||
        !inferSort(Ctx, Kind, Parts, Numbers))
      return {};
    return Ctx.make(Kind, Parts, Numbers);
  }

  Term differ(Term A, Term B) { return make(Op::Not, make(Op::Eq, {A, B})); }

  Term toBit(Term Condition) {
    Sort Bit = Ctx.bitVectorSort(1);
    return make(Op::Ite, {Condition, Ctx.getNumber(Integer(1), Bit),
                          Ctx.getDefault(Bit)});
  }

  Term negate(Term A) {
    if (A.is(Op::Numeral) && A.value() > 0)
      return Ctx.getNumber(-A.value(), A.sort());
    return make(Op::Neg, A);
  }

  Term signBy(Term Sign, Term A) {
    return make(Op::Ite, {make(Op::Ge, {Sign, Ctx.getDefault(Sign.sort())}), A,
                          make(Op::Neg, A)});
  }

  Term conjoin(ArrayRef<Term> Parts) {
    return llvm::is_contained(Parts, Term()) ? Term() : Ctx.makeAnd(Parts);
  }

  Term chain(Op Kind) {
    SmallVector<Term> Links;
    for (size_t I = 0; I + 1 < Args.size(); ++I)
      Links.push_back(make(Kind, Args.slice(I, 2)));
    return conjoin(Links);
  }

  Term foldLeft(function_ref<Term(Term, Term)> Combine) {
    Term Result = Args[0];
    for (Term Arg : Args.drop_front())
      Result = Combine(Result, Arg);
    return Result;
  }

  Context &Ctx;
  ArrayRef<Term> Args;
  ArrayRef<unsigned> Indices;
};

struct DerivedOperator {
  StringRef Name;
  Term (Lowering::*Lower)();
  unsigned NumIndices = 0;
};
} // namespace

static constexpr DerivedOperator DerivedOperators[] = {
    {"distinct", &Lowering::distinct},
    {"xor", &Lowering::exclusiveOr},
    {"implies", &Lowering::alias<Op::Implies>},
    {"iff", &Lowering::alias<Op::Eq>},
    {"if", &Lowering::alias<Op::Ite>},
    {"abs", &Lowering::absolute},
    {"rem", &Lowering::remainder},
    {"^", &Lowering::power},
    {"**", &Lowering::power},
    {"is_int", &Lowering::isInteger},
    {"divisible", &Lowering::divisible, 1},
    {"bvuge", &Lowering::swapped<Op::BvULe>},
    {"bvugt", &Lowering::swapped<Op::BvULt>},
    {"bvsge", &Lowering::swapped<Op::BvSLe>},
    {"bvsgt", &Lowering::swapped<Op::BvSLt>},
    {"bvnand", &Lowering::inverted<Op::BvAnd>},
    {"bvnor", &Lowering::inverted<Op::BvOr>},
    {"bvxnor", &Lowering::inverted<Op::BvXor>},
    {"bvcomp", &Lowering::compareBits},
    {"bv2int", &Lowering::alias<Op::BvToInt>},
    {"ubv_to_int", &Lowering::alias<Op::BvToInt>},
    {"sbv_to_int", &Lowering::signedValue},
    {"int_to_bv", &Lowering::alias<Op::IntToBv>, 1},
    {"repeat", &Lowering::repeat, 1},
    {"rotate_left", &Lowering::rotate<true>, 1},
    {"rotate_right", &Lowering::rotate<false>, 1},
    {"ext_rotate_left", &Lowering::rotateBy<true>},
    {"ext_rotate_right", &Lowering::rotateBy<false>},
    {"bvredand", &Lowering::reduce<true>},
    {"bvredor", &Lowering::reduce<false>},
    {"bit2bool", &Lowering::testBit, 1},
    {"mkbv", &Lowering::assembleBits},
    // Z3 prints these for a divisor that is not zero.
    {"bvudiv_i", &Lowering::alias<Op::BvUDiv>},
    {"bvurem_i", &Lowering::alias<Op::BvURem>},
    {"bvsdiv_i", &Lowering::alias<Op::BvSDiv>},
    {"bvsrem_i", &Lowering::alias<Op::BvSRem>},
    {"bvsmod_i", &Lowering::alias<Op::BvSMod>},
    {"bvnego", &Lowering::overflows<Op::BvNeg, true>},
    {"bvuaddo", &Lowering::overflows<Op::BvAdd, false>},
    {"bvsaddo", &Lowering::overflows<Op::BvAdd, true>},
    {"bvusubo", &Lowering::overflows<Op::BvSub, false>},
    {"bvssubo", &Lowering::overflows<Op::BvSub, true>},
    {"bvumulo", &Lowering::overflows<Op::BvMul, false>},
    {"bvsmulo", &Lowering::overflows<Op::BvMul, true>},
    {"bvsdivo", &Lowering::overflows<Op::BvSDiv, true>},
    {"bvumul_noovfl", &Lowering::productFits<false, Lowering::Above>},
    {"bvsmul_noovfl", &Lowering::productFits<true, Lowering::Above>},
    {"bvsmul_noudfl", &Lowering::productFits<true, Lowering::Below>},
    {"seq.at", &Lowering::sequenceAt},
    {"str.at", &Lowering::sequenceAt},
    {"str.++", &Lowering::alias<Op::SeqConcat>},
    {"str.len", &Lowering::alias<Op::SeqLength>},
    {"str.substr", &Lowering::alias<Op::SeqExtract>},
    {"str.contains", &Lowering::alias<Op::SeqContains>},
    {"str.prefixof", &Lowering::alias<Op::SeqPrefixOf>},
    {"str.suffixof", &Lowering::alias<Op::SeqSuffixOf>},
    {"str.indexof", &Lowering::alias<Op::SeqIndexOf>},
    {"str.replace", &Lowering::alias<Op::SeqReplace>},
    {"str.to.int", &Lowering::alias<Op::StrToInt>},
    {"int.to.str", &Lowering::alias<Op::StrFromInt>},
    {"str.<=", &Lowering::stringAtMost},
    {"str.is_digit", &Lowering::isDigit},
    {"seq.nth_i", &Lowering::alias<Op::SeqNth>},
};

bool catalia::isOperatorName(StringRef Name) {
  return findOperator(Name) ||
         llvm::any_of(DerivedOperators, [&](const DerivedOperator &Derived) {
           return Derived.Name == Name;
         });
}

Term catalia::lowerOperator(Context &Ctx, StringRef Name, ArrayRef<Term> Args,
                            ArrayRef<unsigned> Indices) {
  Lowering Lower(Ctx, Args, Indices);
  if (const OpInfo *Info = findOperator(Name))
    return Lower.primitive(Info->Kind);
  for (const DerivedOperator &Derived : DerivedOperators)
    if (Derived.Name == Name && Derived.NumIndices == Indices.size())
      return (Lower.*Derived.Lower)();
  return {};
}
