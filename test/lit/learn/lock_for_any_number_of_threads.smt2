; expect: sat
; Only the thread that owns the baton may be busy, and it passes the baton only as it stops (model: busy[p] implies p = baton; checked with z3).
(set-logic HORN)
(declare-fun st (Int (Array Int Bool)) Bool)
(assert (forall ((baton Int) (busy (Array Int Bool))) (=> (forall ((p Int)) (not (select busy p))) (st baton busy))))
(assert (forall ((baton Int) (busy (Array Int Bool))) (=> (st baton busy) (st baton (store busy baton true)))))
(assert (forall ((baton Int) (busy (Array Int Bool)) (p Int) (next Int))
  (=> (and (st baton busy) (select busy p)) (st next (store busy p false)))))
(assert (forall ((baton Int) (busy (Array Int Bool)) (p Int) (q Int))
  (=> (and (st baton busy) (select busy p) (select busy q) (not (= p q))) false)))
(check-sat)
; -----
; expect: unsat
; Passing the baton stops the wrong thread.
(set-logic HORN)
(declare-fun st (Int (Array Int Bool)) Bool)
(assert (forall ((baton Int) (busy (Array Int Bool))) (=> (forall ((p Int)) (not (select busy p))) (st baton busy))))
(assert (forall ((baton Int) (busy (Array Int Bool))) (=> (st baton busy) (st baton (store busy baton true)))))
(assert (forall ((baton Int) (busy (Array Int Bool)) (p Int) (next Int))
  (=> (and (st baton busy) (select busy p)) (st next (store busy next false)))))
(assert (forall ((baton Int) (busy (Array Int Bool)) (p Int) (q Int))
  (=> (and (st baton busy) (select busy p) (select busy q) (not (= p q))) false)))
(check-sat)
; RUN: %expect --engine=learn
