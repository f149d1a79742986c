; expect: unsat
; Dropping two wagons exposes the one with load -5, and every selector is applied to a wagon.
(set-logic HORN)
(declare-datatypes ((Train 0)) (((engine) (wagon (load Int) (ahead Train)))))
(declare-fun rolling (Train) Bool)
(assert (rolling (wagon 3 (wagon 9 (wagon (- 5) engine)))))
(assert (forall ((t Train)) (=> (and (rolling t) (not (= t engine))) (rolling (ahead t)))))
(assert (forall ((t Train)) (=> (and (rolling t) (not (is-engine t)) (< (load t) 0)) false)))
(check-sat)
; RUN: %expect
