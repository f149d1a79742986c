; expect: sat
; Only positive rises are added, so the climbed height is at least the number of stairs.
(set-logic HORN)
(declare-datatypes ((Stairs 0)) (((landing) (stair (rise Int) (down Stairs)))))
(declare-fun climbed (Stairs Int) Bool)
(declare-fun counted (Stairs Int) Bool)
(assert (and (climbed landing 0) (counted landing 0)))
(assert (forall ((s Stairs) (h Int))
  (=> (climbed s h) (forall ((r Int)) (=> (> r 0) (climbed (stair r s) (+ h r)))))))
(assert (forall ((s Stairs) (r Int))
  (forall ((k Int)) (or (not (counted s k)) (counted (stair r s) (+ k 1))))))
(assert (forall ((s Stairs) (h Int) (k Int)) (=> (climbed s h) (=> (counted s k) (>= h k)))))
(check-sat)
; RUN: %expect
