; expect: sat
; Producer and consumer alternate, each turn costs at least 5, so 1500 consumed items cost at least 15000 (model: cost >= 5(made+used), made >= used; checked with z3).
(set-logic HORN)
(declare-fun run (Int Int Int) Bool)
(assert (run 0 0 0))
(assert (forall ((made Int) (used Int) (cost Int))
  (=> (and (run made used cost) (< used 1500) (<= made used)) (run (+ made 1) used (+ cost (ite (> made 300) 9 5))))))
(assert (forall ((made Int) (used Int) (cost Int))
  (=> (and (run made used cost) (< used 1500) (> made used)) (run made (+ used 1) (+ cost (ite (> used 300) 7 5))))))
(assert (forall ((made Int) (used Int) (cost Int)) (=> (and (run made used cost) (>= used 1500) (< cost 15000)) false)))
(check-sat)
; -----
; expect: unsat
; The cost is 22194, one less than the query asks for.
(set-logic HORN)
(declare-fun run (Int Int Int) Bool)
(assert (run 0 0 0))
(assert (forall ((made Int) (used Int) (cost Int))
  (=> (and (run made used cost) (< used 1500) (<= made used)) (run (+ made 1) used (+ cost (ite (> made 300) 9 5))))))
(assert (forall ((made Int) (used Int) (cost Int))
  (=> (and (run made used cost) (< used 1500) (> made used)) (run made (+ used 1) (+ cost (ite (> used 300) 7 5))))))
(assert (forall ((made Int) (used Int) (cost Int)) (=> (and (run made used cost) (>= used 1500) (< cost 22195)) false)))
(check-sat)
; RUN: %expect --engine=learn
