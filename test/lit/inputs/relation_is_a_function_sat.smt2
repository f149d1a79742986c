; expect: sat
; The relation gives the sum of the weights, and a load has only one sum.
(set-logic HORN)
(declare-datatypes ((Cargo 0)) (((pallet (kilos Int)) (lashed (port Cargo) (starboard Cargo)))))
(declare-fun weighs (Cargo Int) Bool)
(assert (forall ((k Int)) (weighs (pallet k) k)))
(assert (forall ((a Cargo) (b Cargo) (j Int) (k Int))
  (=> (and (weighs a j) (weighs b k)) (weighs (lashed a b) (+ j k)))))
(assert (forall ((c Cargo) (j Int) (k Int)) (=> (and (weighs c j) (weighs c k) (> j k)) false)))
(check-sat)
; RUN: %expect
