; Names that Coq has, or does not allow.
(declare-datatypes ((Z 0) (nat 0) (Set 0)) (((O) (S (pred Z)) (left (right nat))) ((I) (Some (Z_rect Z) (eq_dec Bool))) ((tt) (|a b| (|a_b| Int)) (|1| (|| Int) (|x'| Set)))))
(declare-fun end (Z nat Set) Bool)(declare-fun claim (Int) Bool)(declare-fun lia (Bool) Bool)(declare-fun H () Bool)
(assert (forall ((fun Set) (nil Z) (|*)| nat)) (=> (and (= nil O) (not (= |*)| (Some nil true)))) (end nil |*)| fun))))
(assert (forall ((x Z) (y nat) (H0 Set)) (=> (end x y H0) (end (S (S x)) y H0))))
(assert (forall ((x Z) (y nat) (H0 Set)) (=> (and (end x y H0) (end (S x) y H0)) false)))
(assert (forall ((b Bool) (Lia Int)) (=> (= b (= (mod Lia 2) (div Lia (- 3)))) (lia b))))
(assert (=> H (claim 1)))
(check-sat)
