; expect: sat
; (isA A) is true, so the conjecture is false.
(declare-datatypes () ((T (A) (B))))
(define-fun isA ((x T)) Bool (match x (case default false) (case A true)))
(assert-not (forall ((x T)) (not (isA x))))
(check-sat)
; RUN: %expect
