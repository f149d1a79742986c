; expect: sat
; The table starts all zero and is never written, so every slot the cursor reads is zero (model: the table equals the constant array; checked with z3).
(set-logic HORN)
(declare-fun scan ((Array Int Int) Int Int) Bool)
(assert (forall ((start Int)) (=> (>= start 0) (scan ((as const (Array Int Int)) 0) start 0))))
(assert (forall ((t (Array Int Int)) (c Int) (seen Int)) (=> (scan t c seen) (scan t (+ c 2) (+ seen (select t c))))))
(assert (forall ((t (Array Int Int)) (c Int) (seen Int)) (=> (and (scan t c seen) (not (= seen 0))) false)))
(check-sat)
; -----
; expect: unsat
; One slot is not zero.
(set-logic HORN)
(declare-fun scan ((Array Int Int) Int Int) Bool)
(assert (forall ((start Int)) (=> (>= start 0) (scan (store ((as const (Array Int Int)) 0) 40 1) start 0))))
(assert (forall ((t (Array Int Int)) (c Int) (seen Int)) (=> (scan t c seen) (scan t (+ c 2) (+ seen (select t c))))))
(assert (forall ((t (Array Int Int)) (c Int) (seen Int)) (=> (and (scan t c seen) (not (= seen 0))) false)))
(check-sat)
; RUN: %expect --engine=learn
