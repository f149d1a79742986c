; What the programs share; common.pl says the same. Each round fails.
(set-logic HORN)
(declare-datatype Ints ((nil) (cons (head Int) (tail Ints))))
(declare-fun run (Ints Int) Bool)
(declare-fun work (Int) Bool)
(declare-fun numbers (Ints) Bool)
(assert (forall ((seed Int)) (=> (work seed) (run nil seed))))
(assert (forall ((x Int) (rest Ints) (seed Int))
  (=> (run rest (* 2 seed)) (run (cons x rest) seed))))
(assert (forall ((x Int) (rest Ints) (seed Int))
  (=> (run rest (+ (* 2 seed) 1)) (run (cons x rest) seed))))
(assert (numbers
  (cons 18 (cons 73 (cons 9 (cons 33 (cons 16 (cons 64 (cons 58 (cons 61 (cons
  84 (cons 49 (cons 27 (cons 13 (cons 63 (cons 4 (cons 50 (cons 56 (cons 78
  (cons 1 (cons 93 (cons 35 (cons 30 (cons 76 (cons 14 (cons 41 (cons 86 (cons
  3 (cons 75 (cons 70 (cons 2 (cons 90 (cons 28 (cons 55 (cons 98 (cons 29
  (cons 57 (cons 94 (cons 36 (cons 15 (cons 23
  nil)))))))))))))))))))))))))))))))))))))))))
(assert (forall ((xs Ints)) (=> (numbers xs) (not (run xs 0)))))
