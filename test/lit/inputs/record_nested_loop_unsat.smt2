; expect: unsat
; After four steps the position is (8, 4) with no fuel left, which the last clause forbids.
(set-logic HORN)
(declare-datatypes ((Spot 0)) (((spot (east Int) (north Int)))))
(declare-datatypes ((Rover 0)) (((rover (place Spot) (fuel Int)))))
(declare-fun drives (Rover) Bool)
(assert (drives (rover (spot 0 0) 4)))
(assert (forall ((r Rover))
  (=> (and (drives r) (> (fuel r) 0))
      (drives (rover (spot (+ (east (place r)) 2) (+ (north (place r)) 1)) (- (fuel r) 1))))))
(assert (forall ((r Rover))
  (=> (and (drives r) (= (fuel r) 0) (> (east (place r)) (+ (north (place r)) 3))) false)))
(check-sat)
; RUN: %expect
