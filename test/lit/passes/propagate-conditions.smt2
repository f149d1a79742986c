; RUN: catalia-opt %s --propagate-conditions --emit=smt2 --split-input-file \
; RUN:   --verify-diagnostics | FileCheck %s

; The guard decides the choice.
(declare-fun guarded (Int) Bool)
(assert (forall ((p Int) (n Int)) (=> (<= p n) (guarded (ite (<= p n) p 0)))))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-fun guarded (Int) Bool)
; CHECK-NEXT: (assert (forall ((p Int) (n Int)) (=> (<= p n) (guarded p))))
; CHECK-NEXT: (check-sat)

; -----

; A condition on all cells is an equation.
(declare-fun cleared ((Array Int Int)) Bool)
(assert (forall ((a (Array Int Int))) (=> (forall ((k Int)) (= (select a k) 7)) (cleared a))))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-fun cleared ((Array Int Int)) Bool)
; CHECK-NEXT: (assert (forall ((a (Array Int Int))) (=> (= a ((as const (Array Int Int)) 7)) (cleared a))))
; CHECK-NEXT: (check-sat)

; -----

; One case of a disjunction decides nothing.
(declare-fun open (Int) Bool)
(assert (forall ((p Int) (n Int)) (=> (or (<= p n) (= p 9)) (open (ite (<= p n) p 0)))))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-fun open (Int) Bool)
; CHECK-NEXT: (assert (forall ((p Int) (n Int)) (=> (or (<= p n) (= p 9)) (open (ite (<= p n) p 0)))))
; CHECK-NEXT: (check-sat)
