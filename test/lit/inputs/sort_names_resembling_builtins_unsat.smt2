; expect: unsat
; The sorts List, Interval and Boolish are ordinary user sorts, and one step adds an interval of width 4.
(set-logic HORN)
(declare-datatypes ((Boolish 0)) (((yes) (no) (unsure))))
(declare-datatypes ((Interval 0)) (((between (from Int) (upto Int) (closed Boolish)))))
(declare-datatypes ((List 0)) (((finish) (more (this Interval) (those List)))))
(declare-fun booked (List) Bool)
(assert (booked finish))
(assert (forall ((bs List) (t Int)) (=> (booked bs) (booked (more (between t (+ t 4) unsure) bs)))))
(assert (forall ((bs List) (i Interval))
  (=> (booked (more i bs)) (< (- (upto i) (from i)) 4))))
(check-sat)
; RUN: %expect
