; expect: unsat-or-error
; Q cannot be derived. That the assertion is violated does not make the query sat.
(declare-rel P (Int))(declare-rel Q ())(declare-var x Int)
(rule (P 0))(rule (=> (and (P x) (< x 5)) (P (+ x 1))))
(rule (=> (and (P x) (> x 100)) Q))
(assert (forall ((y Int)) (=> (P y) (< y 3))))
(query Q)
; RUN: %expect
