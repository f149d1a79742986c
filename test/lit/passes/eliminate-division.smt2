; RUN: catalia-opt %s --eliminate-division --emit=smt2 --split-input-file \
; RUN:   --verify-diagnostics | FileCheck %s

; The quotient and the remainder of one division share a specification.
(declare-fun divided (Int Int) Bool)
(assert (forall ((x Int) (y Int)) (divided (div x y) (mod x y))))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-fun divided (Int Int) Bool)
; CHECK-NEXT: (assert (forall ((x Int) (y Int) (quotient Int) (remainder Int)) (=> (or (= y 0) (and (= x (+ (* y quotient) remainder)) (<= 0 remainder) (or (< remainder y) (< remainder (- y))))) (divided quotient remainder))))
; CHECK-NEXT: (check-sat)

; -----

; Division by zero gives any value.
(declare-fun undefined (Int) Bool)
(assert (forall ((x Int)) (undefined (div x 0))))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-fun undefined (Int) Bool)
; CHECK-NEXT: (assert (forall ((quotient Int)) (undefined quotient)))
; CHECK-NEXT: (check-sat)

; -----

; Division by another constant stays.
(declare-fun halved (Int) Bool)
(assert (forall ((x Int)) (halved (div x 2))))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-fun halved (Int) Bool)
; CHECK-NEXT: (assert (forall ((x Int)) (halved (div x 2))))
; CHECK-NEXT: (check-sat)

; -----

; No variable of the clause can stand for a term under a quantifier.
(declare-fun prime (Int) Bool)
(assert (forall ((x Int)) (=> (forall ((d Int)) (=> (< 1 d x) (> (mod x d) 0))) (prime x))))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-fun prime (Int) Bool)
; CHECK-NEXT: (assert (forall ((x Int)) (=> (forall ((d Int)) (=> (and (< 1 d) (< d x)) (> (mod x d) 0))) (prime x))))
; CHECK-NEXT: (check-sat)
