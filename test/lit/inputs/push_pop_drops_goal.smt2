; expect: sat,unsat,sat
; The depth is never negative, depth 2 is reachable, and the goal that forbids it is gone after the pop.
(set-logic HORN)
(declare-datatypes ((Doll 0)) (((solid) (shell (nested Doll)))))
(declare-fun depth (Doll Int) Bool)
(assert (depth solid 0))
(assert (forall ((d Doll) (k Int)) (=> (depth d k) (depth (shell d) (+ k 1)))))
(assert (forall ((d Doll) (k Int)) (=> (and (depth d k) (< k 0)) false)))
(check-sat)
(push 1)
(assert (forall ((d Doll)) (=> (depth d 2) false)))
(check-sat)
(pop 1)
(check-sat)
; RUN: %expect
