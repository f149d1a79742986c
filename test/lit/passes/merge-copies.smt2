; RUN: catalia-opt %s --merge-copies --emit=smt2 --split-input-file \
; RUN:   --verify-diagnostics | FileCheck %s

; The first two arguments start equal and take equal steps.
(declare-fun twins (Int Int Int) Bool)
(assert (forall ((x Int)) (twins x x 0)))
(assert (forall ((x Int) (y Int) (n Int)) (=> (twins x y n) (twins (* x x) (* y y) (+ n 1)))))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-fun twins (Int Int) Bool)
; CHECK-NEXT: (assert (forall ((x Int)) (twins x 0)))
; CHECK-NEXT: (assert (forall ((x Int) (y Int) (n Int)) (=> (and (twins x n) (= y x)) (twins (* x x) (+ n 1)))))
; CHECK-NEXT: (check-sat)

; -----

; These start equal and drift apart.
(declare-fun drifting (Int Int) Bool)
(assert (drifting 0 0))
(assert (forall ((x Int) (y Int)) (=> (drifting x y) (drifting (+ x 1) (+ y 2)))))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-fun drifting (Int Int) Bool)
; CHECK-NEXT: (assert (drifting 0 0))
; CHECK-NEXT: (assert (forall ((x Int) (y Int)) (=> (drifting x y) (drifting (+ x 1) (+ y 2)))))
; CHECK-NEXT: (check-sat)
