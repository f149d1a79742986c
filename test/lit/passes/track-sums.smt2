; RUN: catalia-opt %s --track-sums=sum=false --emit=smt2 --split-input-file \
; RUN:   --verify-diagnostics | FileCheck %s

; The count changes by the new weight less the old.
(declare-fun members ((Array Int Bool)) Bool)
(assert (members ((as const (Array Int Bool)) false)))
(assert (forall ((m (Array Int Bool)) (k Int)) (=> (members m) (members (store m k true)))))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-fun members ((Array Int Bool) Int) Bool)
; CHECK-NEXT: (assert (members ((as const (Array Int Bool)) false) 0))
; CHECK-NEXT: (assert (forall ((m (Array Int Bool)) (k Int) (entries Int)) (=> (and (members m entries) (<= 0 entries) (<= (+ (ite (not (select m k)) 0 1) 0) entries)) (members (store m k true) (+ entries (- 1 (ite (not (select m k)) 0 1)))))))
; CHECK-NEXT: (check-sat)

; -----

; A map that never is empty has no sum to start from.
(declare-fun any ((Array Int Int)) Bool)
(assert (forall ((m (Array Int Int))) (any (store m 0 1))))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-fun any ((Array Int Int)) Bool)
; CHECK-NEXT: (assert (forall ((m (Array Int Int))) (any (store m 0 1))))
; CHECK-NEXT: (check-sat)
