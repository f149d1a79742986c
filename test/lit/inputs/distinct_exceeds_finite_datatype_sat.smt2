; expect: sat
; The sort has only three values, so four of them are never pairwise distinct.
(set-logic HORN)
(declare-datatypes ((Lamp 0)) (((dark) (lit (blinking Bool)))))
(declare-fun fitted (Lamp) Bool)
(assert (forall ((a Lamp)) (fitted a)))
(assert (forall ((a Lamp) (b Lamp) (c Lamp) (d Lamp))
  (=> (and (fitted a) (fitted b) (fitted c) (fitted d) (distinct a b c d)) false)))
(check-sat)
; RUN: %expect
