; RUN: catalia-opt %s --split-paths=max=2 --emit=smt2 --split-input-file \
; RUN:   --verify-diagnostics | FileCheck %s

; Each value of the Boolean gives a path.
(declare-fun chosen (Int) Bool)
(assert (forall ((b Bool) (y Int)) (=> (and (or b (= y 1)) (or (not b) (= y 2))) (chosen y))))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-fun chosen (Int) Bool)
; CHECK-NEXT: (assert (forall ((y Int)) (=> (= y 2) (chosen y))))
; CHECK-NEXT: (assert (forall ((y Int)) (=> (= y 1) (chosen y))))
; CHECK-NEXT: (check-sat)

; -----

; Four paths are more than the limit.
(declare-fun wide (Int Int) Bool)
(assert (forall ((b Bool) (c Bool) (y Int) (z Int)) (=> (and (or b (= y 1)) (or c (= z 2))) (wide y z))))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-fun wide (Int Int) Bool)
; CHECK-NEXT: (assert (forall ((b Bool) (c Bool) (y Int) (z Int)) (=> (and (or b (= y 1)) (or c (= z 2))) (wide y z))))
; CHECK-NEXT: (check-sat)
