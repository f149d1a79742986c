; expect: sat
; Writes go only to positive positions, so position 0 keeps its first value 9.
(set-logic HORN)
(declare-datatypes ((Tape 0)) (((tape (squares (Array Int Int)) (cursor Int)))))
(declare-fun recording (Tape) Bool)
(assert (forall ((a (Array Int Int))) (=> (= (select a 0) 9) (recording (tape a 1)))))
(assert (forall ((t Tape) (v Int))
  (=> (recording t) (recording (tape (store (squares t) (cursor t) v) (+ (cursor t) 1))))))
(assert (forall ((t Tape)) (=> (recording t) (= (select (squares t) 0) 9))))
(check-sat)
; RUN: %expect
