; RUN: %expect --engine=learn
; No run is long enough to see the second phase, or the third.
(set-logic HORN)
(declare-fun run (Int Int Int) Bool)
(assert (run 0 0 7))
(assert (forall ((t Int) (x Int) (y Int))
  (=> (run t x y)
      (run (+ t 1) (+ x (ite (< t 40000000) 3 (- 2)))
           (+ y (ite (and (< 90000000 t) (= (mod t 2) 0)) 5 0))))))
; -----
; expect: sat
(assert (forall ((x Int) (y Int)) (=> (run 100000000 x y) (= x 0))))
(check-sat)
