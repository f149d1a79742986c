; Whether the Collatz map has a second cycle is open, so a search goes on.
(set-logic HORN)
(declare-fun reaches (Int Int) Bool)
(define-fun next ((n Int)) Int (ite (= (mod n 2) 0) (div n 2) (+ (* 3 n) 1)))
(assert (forall ((n Int)) (=> (> n 4) (reaches n (next n)))))
(assert (forall ((n Int) (m Int)) (=> (reaches n m) (reaches n (next m)))))
(assert (forall ((n Int)) (=> (reaches n n) false)))
(check-sat)
