; The proof needs that equal numbers have equal squares.
(assert (forall ((x Int) (y Int) (s Int))
  (=> (and (<= x y) (>= x y) (= (+ x (* x x)) (* 2 s))) (= (+ y (* y y)) (* 2 s)))))
(check-sat)
