"""The names that the solver reads as its own. A caller's symbol gets another."""

from catalia._operators import OPERATORS

#: Syntax, and the operators that the solver reads but never prints.
WORDS = """
    _ ! as let forall exists match par lambda true false const is update-field
    if iff implies xor distinct at-most at-least pble pbge pbeq
    abs rem ^ ** is_int divisible
    bvuge bvugt bvsge bvsgt bvnand bvnor bvxnor bvcomp bvredand bvredor
    bv2int ubv_to_int sbv_to_int int_to_bv bit2bool mkbv
    repeat rotate_left rotate_right ext_rotate_left ext_rotate_right
    bvudiv_i bvurem_i bvsdiv_i bvsrem_i bvsmod_i
    bvnego bvuaddo bvsaddo bvusubo bvssubo bvumulo bvsmulo bvsdivo
    bvumul_noovfl bvsmul_noovfl bvsmul_noudfl
    seq.empty seq.at seq.nth_i str.at str.<= str.is_digit str.to.int int.to.str
"""
SORTS = "_ ! as let par => Bool Int Real Array BitVec String Seq Set RegEx"

RESERVED_SYMBOLS = {*OPERATORS, *WORDS.split()}
RESERVED_SORTS = set(SORTS.split())
