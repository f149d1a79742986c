; From the paper: no successor is zero. The proof needs admissibility, since
; the size of x could otherwise be -1.
(set-logic HORN)
(declare-datatype Nat ((Z) (S (pred Nat))))
(assert (forall ((x Nat)) (=> (= (S x) Z) false)))
(check-sat)
