; expect: sat
; A number in 1..2^24-1 is odd after at most 23 halvings, so level 24 is never reached (model: 1 <= v < 2^(24-level), as a table; checked with z3).
(set-logic HORN)
(declare-fun climb (Int Int) Bool)
(assert (forall ((v Int)) (=> (and (<= 1 v) (< v 16777216)) (climb v 0))))
(assert (forall ((v Int) (level Int)) (=> (and (climb v level) (< level 24) (= (mod v 2) 0)) (climb (div v 2) (+ level 1)))))
(assert (forall ((v Int) (level Int)) (=> (and (climb v level) (>= level 24)) false)))
(check-sat)
; -----
; expect: unsat
; The bound admits 2^24 itself.
(set-logic HORN)
(declare-fun climb (Int Int) Bool)
(assert (forall ((v Int)) (=> (and (<= 1 v) (<= v 16777216)) (climb v 0))))
(assert (forall ((v Int) (level Int)) (=> (and (climb v level) (< level 24) (= (mod v 2) 0)) (climb (div v 2) (+ level 1)))))
(assert (forall ((v Int) (level Int)) (=> (and (climb v level) (>= level 24)) false)))
(check-sat)
; RUN: %expect --engine=learn
