; plus.smt2 with a bug: each step subtracts 1.
(set-logic HORN)
(declare-fun Plus (Int Int Int) Bool)
(assert (forall ((m Int)) (Plus m 0 m)))
(assert (forall ((m Int) (n Int) (r Int))
  (=> (Plus m (- n 1) r) (Plus m n (- r 1)))))
(assert (forall ((m Int) (n Int) (r Int))
  (=> (and (Plus m n r) (>= n 0) (< r m)) false)))
(check-sat)
