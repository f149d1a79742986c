; expect: not-unsat
; The divisor is always positive, so the remainder stays at least 0 and below the divisor.
(set-logic HORN)
(declare-datatypes ((Dial 0)) (((dial (pointer Int) (marks Int)))))
(declare-fun turned (Dial) Bool)
(assert (forall ((m Int)) (=> (> m 0) (turned (dial 0 m)))))
(assert (forall ((p Int) (m Int)) (=> (and (turned (dial p m)) (> m 0)) (turned (dial (mod (+ p 5) m) m)))))
(assert (forall ((p Int) (m Int)) (=> (turned (dial p m)) (and (<= 0 p) (< p m)))))
(check-sat)
; RUN: %expect
