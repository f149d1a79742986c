; expect: sat
; Each step moves one unit between the two fields, so their total stays 500.
(set-logic HORN)
(declare-datatypes ((Purse 0)) (((purse (cash Int) (saved Int)))))
(declare-fun holds (Purse) Bool)
(assert (holds (purse 500 0)))
(assert (forall ((w Purse))
  (=> (and (holds w) (> (cash w) 0)) (holds (purse (- (cash w) 1) (+ (saved w) 1))))))
(assert (forall ((w Purse))
  (=> (and (holds w) (not (= (+ (cash w) (saved w)) 500))) false)))
(check-sat)
; RUN: %expect
