; RUN: split-file %s %t
; RUN: %refute %t/needle.smt2 | FileCheck %s --check-prefix=NEEDLE
; RUN: %refute %t/overflow.smt2 | FileCheck %s --check-prefix=OVERFLOW
; RUN: %refute %t/least.smt2 | FileCheck %s --check-prefix=LEAST
; RUN: %refute %t/division.smt2 | FileCheck %s --check-prefix=DIVISION
; RUN: %refute %t/product.smt2 | FileCheck %s --check-prefix=PRODUCT
; RUN: %refute %t/cycle.smt2 2>&1 | FileCheck %s --check-prefix=NONE
; RUN: %refute --without=unrolling %t/parity.smt2 2>&1 | FileCheck %s --check-prefix=NONE
; NONE: tried every branch and found no derivation

;--- needle.smt2
; NEEDLE: {{^}}unsat
; NEEDLE: :derives (sum (cons 123456 nil) 123456)
(declare-datatype Ints ((nil) (cons (head Int) (tail Ints))))
(declare-fun sum (Ints Int) Bool)
(assert (sum nil 0))
(assert (forall ((x Int) (l Ints) (n Int))
  (=> (sum l n) (sum (cons x l) (+ x n)))))
(assert (forall ((l Ints) (x Int)) (=> (and (sum l x) (= x 123456)) false)))
(check-sat)

;--- overflow.smt2
; Leaves the machine integers, and comes back.
; OVERFLOW: {{^}}unsat
; OVERFLOW: :derives (power 70 1180591620717411303424)
; OVERFLOW: :derives false {{.*}}(rest 24)
(declare-fun power (Int Int) Bool)
(assert (power 0 1))
(assert (forall ((n Int) (p Int)) (=> (power n p) (power (+ n 1) (* 2 p)))))
(assert (forall ((p Int) (rest Int))
  (=> (and (power 70 p) (> p 0) (= p (+ 1180591620717411303400 rest))) false)))
(check-sat)

;--- least.smt2
; LEAST: {{^}}unsat
; LEAST: :derives (power 63 (- 9223372036854775808))
(declare-fun power (Int Int) Bool)
(assert (power 0 1))
(assert (forall ((n Int) (p Int)) (=> (power n p) (power (+ n 1) (* (- 2) p)))))
(assert (forall ((p Int)) (=> (power 64 p) false)))
(check-sat)

;--- division.smt2
; DIVISION: {{^}}unsat
; DIVISION: :where ((x (- 17)))
(assert (forall ((x Int)) (not (and (= (div x (- 5)) 4) (= (mod x 5) 3)))))
(check-sat)

;--- product.smt2
; PRODUCT: {{^}}unsat
; PRODUCT: :where ((x 13) (y 17))
(assert (forall ((x Int) (y Int)) (not (and (< 1 x y) (= (* x y) 221)))))
(check-sat)

;--- cycle.smt2
(assert (forall ((x Int) (y Int)) (not (and (< 0 x) (< x y) (< y x)))))
(check-sat)

;--- parity.smt2
(declare-fun even (Int) Bool)
(assert (even 0))
(assert (forall ((n Int)) (=> (even n) (even (+ n 2)))))
(assert (forall ((n Int)) (=> (even (+ (* 2 n) 1)) false)))
(check-sat)
