; RUN: %expect
(set-logic HORN)
(declare-fun p (Int) Bool)
; -----
; expect: unsat
; Every conjunct is true.
(assert (=> (and (< 1 2 3) (not (< 1 3 2)) (= 1 1 1) (>= 3 3 2) (distinct 1 2 3)
  (not (distinct 1 2 1)) (xor true true true) (=> false true false) (= (- 10 3 2) 5)
  (= (div 100 5 2) 10) (= (abs (- 4)) 4) (= (+ 7) 7) (and) (not (or)) ((_ divisible 3) 9)
  (= (div (- 7) 2) (- 4)) (= (div 7 (- 2)) (- 3)) (= (div (- 7) (- 2)) 4)
  (= (mod (- 7) 2) 1) (= (mod (- 7) (- 2)) 1) (= (rem 7 (- 2)) (- 1))
  (iff true true) (implies false false) (= (if true 1 2) 1) (= (^ 2 10) 1024)) false))
(check-sat)
; -----
; expect: unsat
; Z3 reads a sign as part of a number.
(assert (p -5))
(assert (forall ((x Int)) (=> (and (p x) (= x (- 5)) (< -5.5 x)) false)))
(check-sat)
; -----
; expect: unsat
; Z3 reads a Bool as 0 or 1 among numbers.
(assert (forall ((b Bool)) (p (+ b 1))))
(assert (=> (and (p 1) (p 2)) false))
(check-sat)
; -----
; expect: sat
(assert (forall ((x Int)) (p (mod x (- 3)))))
(assert (forall ((x Int)) (=> (p x) (<= 0 x 2))))
(check-sat)
; -----
; expect: unsat
(assert (forall ((x Int) (y Int)) (=> (and (< y 0) (= x 7)) (p (div x y)))))
(assert (not (p (- 3))))
(check-sat)
; -----
; expect: sat
(assert (forall ((x Int) (y Int)) (=> (distinct y 0) (p (mod x y)))))
(assert (forall ((x Int)) (=> (p x) (>= x 0))))
(check-sat)
; -----
; expect: not-sat
(assert (p (div 1 0)))
(assert (forall ((x Int)) (not (p x))))
(check-sat)
; -----
; expect: not-unsat
(assert (p (mod 1 0)))
(assert (not (p 1)))
(check-sat)
; -----
; expect: not-sat
(assert (p (div 1 0)))
(assert (not (p (div 1 0))))
(check-sat)
; -----
; expect: unsat
(assert (p (* 18446744073709551616 (- 9223372036854775808))))
(assert (forall ((x Int)) (=> (p x) (> x (- 170141183460469231731687303715884105728)))))
(check-sat)
; -----
; expect: unsat
; Binders hide predicates, operators and one another.
(assert (forall ((x Int) (abs Int))
  (=> (= x abs 1) (let ((x (+ x 1)) (y x)) (let ((x (* x 10))) (p (+ x y)))))))
(assert (forall ((|p| Int)) (=> (= p 21) (let ((z p)) (= z 21)))))
(assert (forall ((x Bool)) (forall ((x Real) (x Int)) (=> (p |x|) (distinct x 21)))))
(check-sat)
; -----
; expect: sat
(define-const limit Int 10)
(define-fun small ((x Int)) Bool (< x limit))
(define-fun step ((x Int) (y Int)) Bool (and (p x) (small x) (= y (+ x 1))))
(assert (! (p 0) :named start :weight 2))
(assert (forall ((y Int) (x Int)) (! (=> (step y x) (p x)) :pattern ((p y)) :qid loop)))
(assert (forall ((x Int)) (=> (! (p x) :named reached) (<= x limit))))
(check-sat)
; -----
; expect: unsat
; A definition's own binder does not capture its argument.
(define-fun even ((x Int)) Bool (exists ((y Int)) (= x (* 2 y))))
(assert (forall ((y Int)) (=> (and (even y) (even (+ y 2)) (> y 0)) (p y))))
(assert (not (p 4)))
(check-sat)
; -----
; expect: unsat
(define-fun-rec length ((l (List Int))) Int (match l ((nil 0) ((insert h t) (+ 1 (length t))))))
(assert (forall ((l (List Int))) (p (length l))))
(assert (not (p 2)))
(check-sat)
; -----
; expect: sat
(define-fun-rec length ((l (List Int))) Int (ite (= l nil) 0 (+ 1 (length (tail l)))))
(assert (forall ((l (List Int))) (p (length l))))
(assert (forall ((x Int)) (=> (p x) (>= x 0))))
(check-sat)
; -----
; expect: unsat
(define-funs-rec ((even ((n Int)) Bool) (odd ((n Int)) Bool))
  ((ite (<= n 0) true (odd (- n 1))) (ite (<= n 0) false (even (- n 1)))))
(assert (forall ((x Int)) (=> (odd x) (p x))))
(assert (not (p 3)))
(check-sat)
; -----
; expect: sat
(define-fun-rec sum ((n Int)) Int (ite (> n 0) (+ n ((_ sum 0) (- n 1))) 0))
(assert (forall ((x Int)) (p (sum x))))
(assert (forall ((x Int)) (=> (p x) (>= x 0))))
(check-sat)
