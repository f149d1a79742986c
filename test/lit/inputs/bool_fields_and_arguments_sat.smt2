; expect: sat
; The Boolean argument is true exactly when an odd number of toggles are on, so it is false with no toggles.
(set-logic HORN)
(declare-datatypes ((Panel 0)) (((wall) (toggle (on Bool) (further Panel)))))
(declare-fun wired (Panel Bool) Bool)
(declare-fun short_circuit () Bool)
(assert (wired wall false))
(assert (forall ((p Panel) (s Bool) (t Bool)) (=> (wired p s) (wired (toggle t p) (xor s t)))))
(assert (forall ((p Panel) (s Bool) (t Bool)) (=> (wired (toggle t p) s) (wired p (xor s t)))))
(assert (forall ((s Bool)) (=> (and (wired wall s) s) short_circuit)))
(assert (not short_circuit))
(check-sat)
; RUN: %expect
