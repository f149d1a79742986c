; RUN: catalia-opt %s --eliminate-disequalities --emit=smt2 --split-input-file \
; RUN:   --verify-diagnostics | FileCheck %s

; A disequality becomes an atom, which is defined by structure.
(declare-datatypes ((List 0)) (((nil) (cons (head Int) (tail List)))))
(declare-fun apart (List List) Bool)
(assert (forall ((a List) (b List)) (=> (distinct a b) (apart a b))))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-datatypes ((List 0)) (((nil) (cons (head Int) (tail List)))))
; CHECK-NEXT: (declare-fun apart (List List) Bool)
; CHECK-NEXT: (declare-fun differs_List (List List) Bool)
; CHECK-NEXT: (assert (forall ((a List) (b List)) (=> (differs_List a b) (apart a b))))
; CHECK-NEXT: (assert (forall ((head_1 Int) (tail_1 List)) (differs_List nil (cons head_1 tail_1))))
; CHECK-NEXT: (assert (forall ((head_1 Int) (tail_1 List)) (differs_List (cons head_1 tail_1) nil)))
; CHECK-NEXT: (assert (forall ((head_1 Int) (tail_1 List) (head_2 Int) (tail_2 List)) (=> (not (= head_1 head_2)) (differs_List (cons head_1 tail_1) (cons head_2 tail_2)))))
; CHECK-NEXT: (assert (forall ((head_1 Int) (tail_1 List) (head_2 Int) (tail_2 List)) (=> (differs_List tail_1 tail_2) (differs_List (cons head_1 tail_1) (cons head_2 tail_2)))))
; CHECK-NEXT: (check-sat)

; -----

; An equation that may be true or false gets a Boolean result.
(declare-datatypes ((Nat 0)) (((zero) (succ (pred Nat)))))
(declare-fun equal (Nat Nat Bool) Bool)
(assert (forall ((a Nat) (b Nat)) (equal a b (= a b))))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-datatypes ((Nat 0)) (((zero) (succ (pred Nat)))))
; CHECK-NEXT: (declare-fun equal (Nat Nat Bool) Bool)
; CHECK-NEXT: (declare-fun differs_Nat (Nat Nat) Bool)
; CHECK-NEXT: (declare-fun compares_Nat (Nat Nat Bool) Bool)
; CHECK-NEXT: (assert (forall ((x Nat)) (compares_Nat x x true)))
; CHECK-NEXT: (assert (forall ((x Nat) (y Nat)) (=> (differs_Nat x y) (compares_Nat x y false))))
; CHECK-NEXT: (assert (forall ((a Nat) (b Nat) (same Bool)) (=> (compares_Nat a b same) (equal a b same))))
; CHECK-NEXT: (assert (forall ((pred_1 Nat)) (differs_Nat zero (succ pred_1))))
; CHECK-NEXT: (assert (forall ((pred_1 Nat)) (differs_Nat (succ pred_1) zero)))
; CHECK-NEXT: (assert (forall ((pred_1 Nat) (pred_2 Nat)) (=> (differs_Nat pred_1 pred_2) (differs_Nat (succ pred_1) (succ pred_2)))))
; CHECK-NEXT: (check-sat)

; -----

; An equation of data and a disequality of integers stay.
(declare-datatypes ((List 0)) (((nil) (cons (head Int) (tail List)))))
(declare-fun kept (List Int) Bool)
(assert (forall ((a List) (n Int)) (=> (and (= a nil) (not (= n 0))) (kept a n))))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-datatypes ((List 0)) (((nil) (cons (head Int) (tail List)))))
; CHECK-NEXT: (declare-fun kept (List Int) Bool)
; CHECK-NEXT: (assert (forall ((a List) (n Int)) (=> (and (= a nil) (not (= n 0))) (kept a n))))
; CHECK-NEXT: (check-sat)
