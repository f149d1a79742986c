; RUN: catalia-opt %s --drop-irrelevant --emit=smt2 --split-input-file \
; RUN:   --verify-diagnostics | FileCheck %s

; No query depends on `aside`.
(declare-fun needed (Int) Bool)
(declare-fun aside (Int) Bool)
(assert (needed 0))
(assert (forall ((n Int)) (=> (needed n) (aside n))))
(assert (forall ((n Int)) (=> (and (needed n) (< n 0)) false)))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-fun needed (Int) Bool)
; CHECK-NEXT: (assert (needed 0))
; CHECK-NEXT: (assert (forall ((n Int)) (=> (and (needed n) (< n 0)) false)))
; CHECK-NEXT: (check-sat)

; -----

; The query depends on `far` through `near`.
(declare-fun far (Int) Bool)
(declare-fun near (Int) Bool)
(assert (far 0))
(assert (forall ((n Int)) (=> (far n) (near n))))
(assert (=> (near 1) false))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-fun far (Int) Bool)
; CHECK-NEXT: (declare-fun near (Int) Bool)
; CHECK-NEXT: (assert (far 0))
; CHECK-NEXT: (assert (forall ((n Int)) (=> (far n) (near n))))
; CHECK-NEXT: (assert (=> (near 1) false))
; CHECK-NEXT: (check-sat)
