; Assertions that are no plain implications, and unspecified values.
(set-logic HORN)(declare-fun p (Int Bool) Bool)(declare-fun q (Int) Bool)(declare-fun u (Int) Int)
(assert (and (p 0 true) (forall ((x Int) (b Bool)) (or (not (p x b)) (ite b (p (+ x 2) (not b)) (p (- x 1) (xor b true)))))))
(assert (forall ((x Int)) (=> (exists ((b Bool)) (p x b)) (q (abs x)))))
(push)(assert (not (exists ((x Int)) (and (q x) (< x 0) (> (u x) (div x 0))))))(check-sat)(pop)
(assert (not (exists ((x Int)) (and (q x) (= (* x x) 9)))))(check-sat)
