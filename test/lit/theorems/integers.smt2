; RUN: %expect
(set-logic UFLIA)
(declare-fun level (Int) Int)
; -----
; expect: unsat
; The induction goes both ways from a pivot.
(assert (forall ((t Int)) (= (level (+ t 1)) (level t))))
(assert (not (forall ((t Int)) (= (level t) (level 7)))))
(check-sat)
; -----
; expect: unsat
; It starts at a bound that is a variable.
(assert (forall ((t Int)) (> (level (+ t 1)) (level t))))
(assert (not (forall ((s Int) (t Int)) (=> (<= s t) (<= (level s) (level t))))))
(check-sat)
; -----
; expect: unsat
; The recursion ends at a constant, which no natural measure reaches.
(declare-const floor Int)
(assert (forall ((t Int)) (= (level t) (ite (> t floor) (level (- t 1)) 3))))
(assert (not (forall ((t Int)) (=> (>= t floor) (= (level t) 3)))))
(check-sat)
