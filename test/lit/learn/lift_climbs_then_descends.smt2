; expect: sat
; The lift climbs for 2500 ticks and then descends while the counterweight does the reverse, so at tick 5000 both are home (model: one line per phase; checked with z3).
(set-logic HORN)
(declare-fun shaft (Int Int Int) Bool)
(assert (shaft 0 10 2510))
(assert (forall ((t Int) (car Int) (w Int))
  (=> (shaft t car w) (shaft (+ t 1) (+ car (ite (< t 2500) 1 (- 1))) (+ w (ite (< t 2500) (- 1) 1))))))
(assert (forall ((car Int) (w Int)) (=> (and (shaft 5000 car w) (or (distinct car 10) (distinct w 2510))) false)))
(check-sat)
; -----
; expect: unsat
; The lift turns one tick late.
(set-logic HORN)
(declare-fun shaft (Int Int Int) Bool)
(assert (shaft 0 10 2510))
(assert (forall ((t Int) (car Int) (w Int))
  (=> (shaft t car w) (shaft (+ t 1) (+ car (ite (<= t 2500) 1 (- 1))) (+ w (ite (< t 2500) (- 1) 1))))))
(assert (forall ((car Int) (w Int)) (=> (and (shaft 5000 car w) (or (distinct car 10) (distinct w 2510))) false)))
(check-sat)
; RUN: %expect --engine=learn
