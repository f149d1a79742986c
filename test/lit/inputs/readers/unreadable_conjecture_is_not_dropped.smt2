; expect: unsat-or-error
; In the z3 dialect this prints 'unsupported' and 'sat', which means refuted.
(prove (forall ((s String)) (= (str.replace_all s "a" "a") s)))
(check-sat)
; RUN: %expect
