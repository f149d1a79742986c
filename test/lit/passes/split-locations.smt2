; RUN: catalia-opt %s --split-locations --emit=smt2 --split-input-file \
; RUN:   --verify-diagnostics | FileCheck %s

; The query asks for a value of the two Booleans. Of the four, two are reached.
(declare-fun state (Bool Bool Int) Bool)
(assert (state false false 0))
(assert (forall ((a Bool) (b Bool) (c Bool) (x Int)) (=> (and (state a b x) (or (and a (not c)) (and (not a) c (< x 9)))) (state c b (+ x 1)))))
(assert (forall ((x Int)) (=> (and (state true false x) (> x 9)) false)))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-fun state.0 (Int) Bool)
; CHECK-NEXT: (declare-fun state.1 (Int) Bool)
; CHECK-NEXT: (assert (state.0 0))
; CHECK-NEXT: (assert (forall ((x Int)) (=> (and (state.0 x) (<= x 8)) (state.1 (+ x 1)))))
; CHECK-NEXT: (assert (forall ((x Int)) (=> (state.1 x) (state.0 (+ x 1)))))
; CHECK-NEXT: (assert (forall ((x Int)) (=> (and (state.1 x) (<= 10 x)) false)))
; CHECK-NEXT: (check-sat)

; -----

; No clause asks for a value of the Boolean, so it is data.
(declare-fun flag (Bool) Bool)
(assert (flag true))
(assert (forall ((b Bool)) (=> (flag b) (flag (not b)))))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-fun flag (Bool) Bool)
; CHECK-NEXT: (assert (flag true))
; CHECK-NEXT: (assert (forall ((b Bool)) (=> (flag b) (flag (not b)))))
; CHECK-NEXT: (check-sat)
