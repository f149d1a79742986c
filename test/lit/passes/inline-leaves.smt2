; RUN: catalia-opt %s --inline=leaves --emit=smt2 | FileCheck %s
; RUN: catalia-opt %s --inline --emit=smt2 | FileCheck %s --check-prefix=PLAIN

; The step has two users and an input that its head does not show.
(declare-fun step (Int Int) Bool)
(declare-fun run (Int) Bool)
(assert (forall ((x Int) (d Int)) (=> (< 0 d) (step x (+ x (* 2 d))))))
(assert (forall ((y Int)) (=> (step 0 y) (run y))))
(assert (forall ((x Int) (y Int)) (=> (and (run x) (step x y)) (run y))))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-fun run (Int) Bool)
; CHECK-NOT:  step
; PLAIN: (declare-fun step
