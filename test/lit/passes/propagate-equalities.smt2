; RUN: catalia-opt %s --propagate-equalities --emit=smt2 --split-input-file \
; RUN:   --verify-diagnostics | FileCheck %s

; Equations of data and of integers are solved.
(declare-datatypes ((List 0)) (((nil) (cons (head Int) (tail List)))))
(declare-fun solved (List Int) Bool)
(assert (forall ((l List) (x Int) (n Int) (m Int))
  (=> (and (= l (cons x nil)) (= (+ m 1) n) (= n 5)) (solved l m))))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-datatypes ((List 0)) (((nil) (cons (head Int) (tail List)))))
; CHECK-NEXT: (declare-fun solved (List Int) Bool)
; CHECK-NEXT: (assert (forall ((x Int)) (solved (cons x nil) 4)))
; CHECK-NEXT: (check-sat)

; -----

; A clause that can never fire goes, and so does a tautology.
(declare-datatypes ((List 0)) (((nil) (cons (head Int) (tail List)))))
(declare-fun trivial (Int) Bool)
(assert (forall ((x Int)) (=> (= nil (cons x nil)) (trivial x))))
(assert (forall ((x Int) (y Int)) (=> (and (trivial x) (= x y)) (trivial y))))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-datatypes ((List 0)) (((nil) (cons (head Int) (tail List)))))
; CHECK-NEXT: (declare-fun trivial (Int) Bool)
; CHECK-NEXT: (check-sat)

; -----

; No variable is defined by an equation that has it on both sides, or with a
; coefficient.
(declare-fun unsolved (Int Int) Bool)
(assert (forall ((x Int) (y Int)) (=> (= x (div x 2)) (unsolved x y))))
(assert (forall ((x Int) (y Int)) (=> (= (* 2 x) (* 3 y)) (unsolved x y))))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-fun unsolved (Int Int) Bool)
; CHECK-NEXT: (assert (forall ((x Int) (y Int)) (=> (= x (div x 2)) (unsolved x y))))
; CHECK-NEXT: (assert (forall ((x Int) (y Int)) (=> (= (* 2 x) (* 3 y)) (unsolved x y))))
; CHECK-NEXT: (check-sat)
