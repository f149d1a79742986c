; successor.smt2 with a bug: the goal compares with one, not zero.
(set-logic HORN)
(declare-datatype Nat ((Z) (S (pred Nat))))
(assert (forall ((x Nat)) (=> (= (S x) (S Z)) false)))
(check-sat)
