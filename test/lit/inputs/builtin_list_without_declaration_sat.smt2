; expect: sat
; Over the predefined list sort, the running total is the sum of the elements, so it is 0 for the empty list.
(set-logic HORN)
(declare-fun ledger ((List Int) Int) Bool)
(assert (ledger (as nil (List Int)) 0))
(assert (forall ((es (List Int)) (e Int) (t Int)) (=> (ledger es t) (ledger (insert e es) (+ t e)))))
(assert (forall ((es (List Int)) (e Int) (t Int)) (=> (ledger (insert e es) t) (ledger es (- t e)))))
(assert (forall ((t Int)) (=> (ledger (as nil (List Int)) t) (= t 0))))
(check-sat)
; RUN: %expect
