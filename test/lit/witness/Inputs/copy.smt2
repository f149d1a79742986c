; A copy equals its original. A model over sizes needs a lemma for that.
(set-logic HORN)
(declare-datatypes ((Nat 0)) (((zero) (succ (pred Nat)))))
(declare-fun same (Nat Nat) Bool)
(assert (same zero zero))
(assert (forall ((m Nat) (n Nat)) (=> (same m n) (same (succ m) (succ n)))))
(assert (forall ((m Nat) (n Nat)) (=> (and (same m n) (distinct m n)) false)))
(check-sat)
