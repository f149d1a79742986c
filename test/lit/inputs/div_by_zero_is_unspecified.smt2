; expect: not-unsat
; Division by zero may give any fixed integer, and choosing 77 for 6 divided by 0 satisfies every clause.
(set-logic HORN)
(declare-datatypes ((Memo 0)) (((memo (figure Int)))))
(declare-fun kept (Memo) Bool)
(assert (kept (memo (div 6 0))))
(assert (forall ((m Memo)) (=> (kept m) (= (figure m) 77))))
(check-sat)
; RUN: %expect
