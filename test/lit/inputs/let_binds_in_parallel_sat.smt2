; expect: sat
; The let swaps the two hands at once, so exactly one hand is empty at all times.
(set-logic HORN)
(declare-datatypes ((Hand 0)) (((open) (ball (weight Int)))))
(declare-fun juggle (Hand Hand) Bool)
(assert (juggle open (ball 3)))
(assert (forall ((a Hand) (b Hand))
  (let ((now (juggle a b)))
    (let ((a b) (b a)) (=> now (juggle a b))))))
(assert (forall ((a Hand) (b Hand)) (=> (and (juggle a b) (= a b)) false)))
(check-sat)
; RUN: %expect
