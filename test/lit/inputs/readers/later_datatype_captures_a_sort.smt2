; expect: not-unsat
; String in the body is the built-in sort. --check must also reject the .witness file beside this one.
(define-fun one (par (a) (((x a)) Bool)) (forall ((s String) (t String)) (= s t)))
(declare-datatype String ((only)))
(prove (one 0))
; RUN: %expect
; RUN: not catalia --check=%S/later_datatype_captures_a_sort.witness %s | grep -x invalid
