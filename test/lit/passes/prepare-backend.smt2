; RUN: catalia-opt %s --prepare-backend --emit=smt2 --split-input-file \
; RUN:   --verify-diagnostics | FileCheck %s

; Arguments become distinct variables, and two queries become one.
(declare-fun pair (Int Int) Bool)
(assert (forall ((x Int)) (pair x x)))
(assert (forall ((x Int)) (=> (pair x 1) false)))
(assert (forall ((x Int) (y Int)) (=> (and (pair x y) (< x y)) false)))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-fun pair (Int Int) Bool)
; CHECK-NEXT: (declare-fun goal () Bool)
; CHECK-NEXT: (assert (forall ((x Int) (arg Int)) (=> (= arg x) (pair x arg))))
; CHECK-NEXT: (assert (forall ((x Int) (arg Int)) (=> (and (pair x arg) (= arg 1)) goal)))
; CHECK-NEXT: (assert (forall ((x Int) (y Int)) (=> (and (pair x y) (< x y)) goal)))
; CHECK-NEXT: (assert (=> goal false))
; CHECK-NEXT: (check-sat)

; -----

; Clauses in the strict form stay.
(declare-fun strict (Int) Bool)
(assert (forall ((x Int)) (=> (= x 0) (strict x))))
(assert (forall ((x Int)) (=> (and (strict x) (< x 0)) false)))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-fun strict (Int) Bool)
; CHECK-NEXT: (assert (forall ((x Int)) (=> (= x 0) (strict x))))
; CHECK-NEXT: (assert (forall ((x Int)) (=> (and (strict x) (< x 0)) false)))
; CHECK-NEXT: (check-sat)

; -----

; expected-error@+1 {{recursive functions}}
(define-fun-rec down ((n Int)) Int (ite (> n 0) (down (- n 1)) 0))
(assert (= (down 3) 0))
