; RUN: %expect
(declare-fun p (Int) Bool)
(declare-fun q (Int) Bool)
(declare-fun r (Int) Bool)
(declare-const bad Bool)
; -----
; expect: sat
(check-sat)
; -----
; expect: unsat
(assert false)
(check-sat)
; -----
; expect: unsat
; One assertion holds the whole system.
(assert (and (p 0) (forall ((x Int)) (or (not (p x)) (q (+ x 1)))) (=> (q 1) bad) (not bad)))
(check-sat)
; -----
; expect: sat
(assert (and (p 0) (q 5)))
(assert (forall ((x Int)) (=> (or (p x) (and (q x) (or (p 0) (r x)))) (r x))))
(assert (not (exists ((x Int)) (and (r x) (exists ((y Int)) (and (r y) (> (+ x y) 10)))))))
(check-sat)
; -----
; expect: unsat
(assert (and (p 0) (q 5)))
(assert (forall ((x Int)) (=> (ite (> x 2) (q x) (p x)) (ite (> x 0) (r x) (r (- x 1))))))
(assert (=> (r 5) (r (- 1)) bad))
(assert (= bad false))
(check-sat)
; -----
; expect: unsat
(assert (p 1))
(assert (forall ((x Int)) (=> (p x) (forall ((y Int)) (=> (> y x) (and (q y) (r (+ x y))))))))
(assert (=> (exists ((z Int)) (and (q z) (r z))) false))
(check-sat)
; -----
; expect: sat
; An equivalence is two clauses.
(assert (forall ((x Int)) (= (p x) (> x 0))))
(assert (forall ((x Int)) (= (q x) (p (+ x 1)))))
(assert (q 0))
(check-sat)
; -----
; expect: unsat
(assert (forall ((x Int)) (xor (p x) (<= x 0))))
(assert (p 0))
(check-sat)
; -----
; expect: unsat
(assert (forall ((x Int)) (let ((seen (p x)) (big (> x 3))) (or big (not seen) bad))))
(assert (forall ((x Int) (unused Bool)) (not (not (p x)))))
(assert (=> bad false))
(check-sat)
; -----
; expect: sat
; Quantifiers over constraints alone.
(assert (forall ((x Int)) (=> (forall ((y Int)) (=> (> y 0) (> (+ x y) 0))) (p x))))
(assert (forall ((x Int)) (=> (p x) (exists ((y Int)) (and (>= y 0) (= x y))))))
(check-sat)
; -----
; expect: unsat
(assert (forall ((x Int)) (=> (forall ((y Int)) (=> (> y 0) (> (+ x y) 0))) (p x))))
(assert (forall ((x Int)) (=> (p x) (exists ((y Int)) (= x (* 2 y))))))
(check-sat)
; -----
; expect: sat
; Multiplied out, this body would have 65,536 cases.
(define-fun either ((x Int)) Bool (or (p x) (q x)))
(define-fun four ((x Int)) Bool (and (either x) (either (+ x 1)) (either (+ x 2)) (either (+ x 3))))
(assert (and (p 0) (q 1)))
(assert (forall ((x Int)) (not (and (four x) (four (+ x 4)) (four (+ x 8)) (four (+ x 12))))))
(check-sat)
