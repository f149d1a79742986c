; RUN: catalia-opt %s --slice --emit=smt2 --split-input-file \
; RUN:   --verify-diagnostics | FileCheck %s

; The second argument only flows into itself.
(declare-fun logged (Int Int) Bool)
(assert (logged 0 0))
(assert (forall ((n Int) (log Int)) (=> (logged n log) (logged (+ n 1) (+ log n)))))
(assert (forall ((n Int) (log Int)) (=> (and (logged n log) (< n 0)) false)))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-fun logged (Int) Bool)
; CHECK-NEXT: (assert (logged 0))
; CHECK-NEXT: (assert (forall ((n Int)) (=> (logged n) (logged (+ n 1)))))
; CHECK-NEXT: (assert (forall ((n Int)) (=> (and (logged n) (< n 0)) false)))
; CHECK-NEXT: (check-sat)

; -----

; The second argument flows into the first, which the query reads.
(declare-fun feeding (Int Int) Bool)
(assert (forall ((n Int) (d Int)) (=> (feeding n d) (feeding (+ n d) d))))
(assert (forall ((n Int) (d Int)) (=> (and (feeding n d) (< n 0)) false)))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-fun feeding (Int Int) Bool)
; CHECK-NEXT: (assert (forall ((n Int) (d Int)) (=> (feeding n d) (feeding (+ n d) d))))
; CHECK-NEXT: (assert (forall ((n Int) (d Int)) (=> (and (feeding n d) (< n 0)) false)))
; CHECK-NEXT: (check-sat)

; -----

; A variable that occurs twice in the body is compared.
(declare-fun joined (Int Int) Bool)
(assert (joined 1 2))
(assert (forall ((n Int)) (=> (joined n n) false)))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-fun joined (Int Int) Bool)
; CHECK-NEXT: (assert (joined 1 2))
; CHECK-NEXT: (assert (forall ((n Int)) (=> (joined n n) false)))
; CHECK-NEXT: (check-sat)
