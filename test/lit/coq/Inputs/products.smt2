; The proof needs that equal numbers have equal squares, and that a factor is zero.
(assert (forall ((x Int) (y Int) (s Int))
  (=> (and (<= x y) (>= x y) (= (+ x (* x x)) (* 2 s))) (= (+ y (* y y)) (* 2 s)))))
(assert (forall ((x Int) (y Int)) (=> (and (<= 0 x) (< x 1)) (= (* x y) 0))))
(check-sat)
