; RUN: catalia-opt %s --require-defined --emit=smt2 --split-input-file \
; RUN:   --verify-diagnostics | FileCheck %s

; A selector needs its constructor, and a division a divisor that is not zero.
(declare-datatypes ((List 0)) (((nil) (cons (head Int) (tail List)))))
(declare-fun partial (Int Int) Bool)
(assert (forall ((l List) (n Int)) (partial (head l) (div 1 n))))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-datatypes ((List 0)) (((nil) (cons (head Int) (tail List)))))
; CHECK-NEXT: (declare-fun partial (Int Int) Bool)
; CHECK-NEXT: (assert (forall ((l List) (n Int)) (=> (and ((_ is cons) l) (not (= n 0))) (partial (head l) (div 1 n)))))
; CHECK-NEXT: (check-sat)

; -----

; A branch matters only when it is taken.
(declare-fun branched (Int) Bool)
(assert (forall ((b Bool) (n Int)) (branched (ite b (mod 1 n) 0))))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-fun branched (Int) Bool)
; CHECK-NEXT: (assert (forall ((b Bool) (n Int)) (=> (ite b (not (= n 0)) true) (branched (ite b (mod 1 n) 0)))))
; CHECK-NEXT: (check-sat)

; -----

; Total terms stay.
(declare-fun total (Int) Bool)
(assert (forall ((n Int)) (total (div n 2))))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-fun total (Int) Bool)
; CHECK-NEXT: (assert (forall ((n Int)) (total (div n 2))))
; CHECK-NEXT: (check-sat)
