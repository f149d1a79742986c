; RUN: catalia-opt %s --name-arguments --emit=smt2 --split-input-file \
; RUN:   --verify-diagnostics | FileCheck %s

; The bound becomes a variable, and the index is computed from it.
(declare-fun loop (Int Int (Array Int Int)) Bool)
(assert (forall ((i Int) (d Int) (a (Array Int Int))) (=> (and (loop (+ i d 1) i a) (= (select a d) 0)) false)))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-fun loop (Int Int (Array Int Int)) Bool)
; CHECK-NEXT: (assert (forall ((i Int) (a (Array Int Int)) (d Int)) (=> (and (loop d i a) (= (select a (- d i 1)) 0)) false)))
; CHECK-NEXT: (check-sat)

; -----

; Neither sum can be solved for a variable that is no argument.
(declare-fun pair (Int Int) Bool)
(assert (forall ((i Int)) (=> (pair (+ i 1) i) false)))
(assert (forall ((i Int)) (=> (pair (* 2 i) 0) false)))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-fun pair (Int Int) Bool)
; CHECK-NEXT: (assert (forall ((i Int)) (=> (pair (+ i 1) i) false)))
; CHECK-NEXT: (assert (forall ((i Int)) (=> (pair (* 2 i) 0) false)))
; CHECK-NEXT: (check-sat)
