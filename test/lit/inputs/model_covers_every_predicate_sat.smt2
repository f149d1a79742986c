; expect: sat
; Only mild weather is forecast; a model must also define the pass-through, the underivable and the unused predicate.
(set-logic HORN)
(declare-datatypes ((Weather 0)) (((calm) (windy (knots Int)))))
(declare-fun measured (Weather) Bool)
(declare-fun forecast (Weather) Bool)
(declare-fun rumoured (Weather Int) Bool)
(declare-fun spare (Weather Bool) Bool)
(assert (measured (windy 6)))
(assert (forall ((w Weather)) (=> (measured w) (forecast w))))
(assert (forall ((w Weather) (k Int)) (=> (rumoured w k) (forecast (windy k)))))
(assert (not (forecast calm)))
(assert (forall ((k Int)) (=> (forecast (windy k)) (< k 40))))
(check-sat)
(get-model)
; RUN: %expect
