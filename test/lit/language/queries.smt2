; RUN: %expect
; A query is sat only if its own goal is derived.
(declare-rel p (Int))
(declare-rel q (Int))
(declare-var x Int)
(rule (p 0))
; -----
; expect: error
(rule (=> (p x) (> x 0)))
(query q)
; -----
; expect: error
(rule (=> (p x) false))
(query q)
; -----
; expect: error
; The constraint is only one of the conclusions.
(rule (=> (p x) (and (p 1) (> x 0))))
(query q)
; -----
; expect: error
(assert false)
(query q)
; -----
; expect: error
; Denied, this goal would be a fact.
(query (not (p 7)))
; -----
; expect: error
(query (and (p x) (not (q x))))
; -----
; expect: error
(declare-rel q (Bool))
(query q)
; -----
; expect: sat unsat
; Rules of any shape may derive relations, and so may assertions.
(assert (forall ((y Int)) (=> (p y) (ite (< y 3) (and (p (+ y 1)) (q y)) (q 9)))))
(rule (or (not (q 9)) (q 10)))
(query (q 10))
(query (q 3))
; -----
; expect: unsat unsat
; Once it is popped, a goal is no obstacle.
(push)
(rule (=> (p x) false))
(check-sat)
(pop)
(query q)
