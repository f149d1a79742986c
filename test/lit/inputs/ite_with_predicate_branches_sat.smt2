; expect: sat
; Each branch is a plain Horn clause: only positive tickets are admitted and only the rest are refused.
(set-logic HORN)
(declare-datatypes ((Line 0)) (((nobody) (person (ticket Int) (behind Line)))))
(declare-fun waiting (Line) Bool)
(declare-fun admitted (Int) Bool)
(declare-fun refused (Int) Bool)
(assert (waiting nobody))
(assert (forall ((t Int) (q Line)) (=> (waiting q) (waiting (person t q)))))
(assert (forall ((t Int) (q Line))
  (=> (waiting (person t q)) (ite (> t 0) (admitted t) (refused t)))))
(assert (forall ((t Int)) (=> (ite (> t 0) (refused t) (admitted t)) false)))
(check-sat)
; RUN: %expect
