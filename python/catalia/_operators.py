"""z3py's builder for each operator that the solver prints, which are those of
include/catalia/IR/Ops.def. An indexed operator gets its indices first."""

import functools
import operator
from collections.abc import Callable

import z3

Builder = Callable[..., z3.ExprRef]


def fold(combine: Builder) -> Builder:
    return lambda *arguments: functools.reduce(combine, arguments)


OPERATORS: dict[str, Builder] = {
    "not": z3.Not,
    "and": z3.And,
    "or": z3.Or,
    "=>": z3.Implies,
    # Python's comparisons would swap the sides where the right one is a number.
    "=": z3.ExprRef.__eq__,
    "<=": z3.ArithRef.__le__,
    "<": z3.ArithRef.__lt__,
    ">=": z3.ArithRef.__ge__,
    ">": z3.ArithRef.__gt__,
    "ite": z3.If,
    "+": z3.Sum,
    "-": lambda first, *rest: fold(operator.sub)(first, *rest) if rest else -first,
    "*": z3.Product,
    "div": operator.truediv,
    "mod": operator.mod,
    "/": operator.truediv,
    "to_real": z3.ToReal,
    "to_int": z3.ToInt,
    "select": z3.Select,
    "store": z3.Store,
    "bvnot": operator.invert,
    "bvneg": operator.neg,
    "bvand": operator.and_,
    "bvor": operator.or_,
    "bvxor": operator.xor,
    "bvadd": operator.add,
    "bvsub": operator.sub,
    "bvmul": operator.mul,
    "bvudiv": z3.UDiv,
    "bvurem": z3.URem,
    "bvsdiv": operator.truediv,
    "bvsrem": z3.SRem,
    "bvsmod": operator.mod,
    "bvshl": operator.lshift,
    "bvlshr": z3.LShR,
    "bvashr": operator.rshift,
    "bvule": z3.ULE,
    "bvult": z3.ULT,
    "bvsle": z3.BitVecRef.__le__,
    "bvslt": z3.BitVecRef.__lt__,
    "concat": z3.Concat,
    "extract": z3.Extract,
    "zero_extend": z3.ZeroExt,
    "sign_extend": z3.SignExt,
    "bv2nat": z3.BV2Int,
    "int2bv": lambda width, number: z3.Int2BV(number, width),
    "seq.unit": z3.Unit,
    "seq.nth": operator.getitem,
    "str.<": operator.lt,
    "str.to_int": z3.StrToInt,
    "str.from_int": z3.IntToStr,
    "str.to_code": z3.StrToCode,
    "str.from_code": z3.StrFromCode,
    "seq.extract": z3.SubSeq,
    "str.substr": z3.SubSeq,
    **{
        f"{family}.{name}": builder
        for family in ("seq", "str")
        for name, builder in {
            "++": z3.Concat,
            "len": z3.Length,
            "contains": z3.Contains,
            "prefixof": z3.PrefixOf,
            "suffixof": z3.SuffixOf,
            "indexof": z3.IndexOf,
            "replace": z3.Replace,
        }.items()
    },
}
