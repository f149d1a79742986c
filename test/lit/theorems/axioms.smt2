; RUN: %expect
(set-logic ALL)
(declare-datatype Row ((end) (then (first Int) (rest Row))))
(declare-fun size (Row) Int)
(assert (forall ((x Int) (r Row)) (= (size (then x r)) (+ 1 (size r)))))
; -----
; expect: unsat
(assert (= (size end) 0))
(assert (not (forall ((r Row)) (>= (size r) 0))))
(check-sat)
; -----
; expect: sat
; Nothing says what the empty row gives.
(assert (not (forall ((r Row)) (>= (size r) 0))))
(check-sat)
; -----
; expect: unsat
; This holds whatever it gives.
(assert (not (forall ((r Row)) (>= (size r) (size end)))))
(check-sat)
; -----
; expect: unsat
; The axioms contradict one another, so even a false conjecture follows.
(assert (= (size end) 0))
(assert (forall ((r Row)) (< (size r) 2)))
(assert (not (forall ((r Row)) (= r end))))
(check-sat)
; -----
; expect: sat
; A further axiom must be proved of the counterexample's functions.
(assert (= (size end) 0))
(assert (forall ((r Row)) (>= (size r) 0)))
(assert (not (forall ((r Row)) (= r end))))
(check-sat)
; -----
; expect: unsat
; The only thing known of `weight` serves as a lemma.
(declare-fun weight (Int) Int)
(declare-fun load (Row) Int)
(assert (= (size end) 0))
(assert (forall ((x Int)) (> (weight x) 0)))
(assert (= (load end) 0))
(assert (forall ((x Int) (r Row)) (= (load (then x r)) (+ (weight x) (load r)))))
(assert (not (forall ((r Row)) (>= (load r) (size r)))))
(check-sat)
; -----
; expect: not-sat
; A definition that does not terminate is an axiom, and this one has no model.
(define-fun-rec more ((r Row)) Int (+ 1 (more r)))
(assert (not (forall ((r Row)) (= r end))))
(assert (> (more end) 0))
(check-sat)
