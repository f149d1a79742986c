; expect: sat
; One predicate holds only for an even number of notches and the other only for an odd number.
(set-logic HORN)
(declare-datatypes () ((Tally blank (notch (earlier Tally)))))
(declare-fun paired (Tally) Bool)
(declare-fun unpaired (Tally) Bool)
(assert (paired blank))
(assert (unpaired (notch blank)))
(assert (forall ((t Tally)) (=> (paired t) (paired (notch (notch t))))))
(assert (forall ((t Tally)) (=> (unpaired t) (unpaired (notch (notch t))))))
(assert (forall ((t Tally)) (=> (and (paired t) (unpaired t)) false)))
(check-sat)
; RUN: %expect
