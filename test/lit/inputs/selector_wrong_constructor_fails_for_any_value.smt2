; expect: not-sat
; Whatever integer the selector gives on the other constructor, one of the last two clauses is broken.
(set-logic HORN)
(declare-datatypes ((Reply 0)) (((good (amount Int)) (bad (code Int)))))
(declare-fun got (Reply) Bool)
(assert (got (bad 404)))
(assert (forall ((r Reply)) (=> (and (got r) (>= (amount r) 10)) false)))
(assert (forall ((r Reply)) (=> (and (got r) (< (amount r) 10)) false)))
(check-sat)
; RUN: %expect
