; RUN: catalia-opt %s --split-records --emit=smt2 --split-input-file \
; RUN:   --verify-diagnostics | FileCheck %s

; A heap becomes an array of tags and an array for the field.
(declare-datatype Object ((free) (node (next Int))))
(declare-fun heap ((Array Int Object)) Bool)
(assert (heap ((as const (Array Int Object)) free)))
(assert (forall ((h (Array Int Object)) (p Int)) (=> (and (heap h) (= (select h p) free)) (heap (store h p (node p))))))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-fun heap ((Array Int Int) (Array Int Int)) Bool)
; CHECK-NEXT: (assert (heap ((as const (Array Int Int)) 0) ((as const (Array Int Int)) 0)))
; CHECK-NEXT: (assert (forall ((p Int) (h0 (Array Int Int)) (h1 (Array Int Int))) (=> (and (heap h0 h1) (= (select h0 p) 0)) (heap (store h0 p 1) (store h1 p p)))))
; CHECK-NEXT: (check-sat)

; -----

; A recursive datatype stays whole.
(declare-datatype Nat ((z) (s (p Nat))))
(declare-fun number (Nat) Bool)
(assert (number (s z)))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-datatypes ((Nat 0)) (((z) (s (p Nat)))))
; CHECK-NEXT: (declare-fun number (Nat) Bool)
; CHECK-NEXT: (assert (number (s z)))
; CHECK-NEXT: (check-sat)
