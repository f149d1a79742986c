; expect: unsat-or-error
; z3 asserts each negation. A reading that denies their conjunction gives the opposite verdict.
(assert-not (= 1 1))
(assert-not (= 1 2))
(check-sat)
; RUN: %expect
