; RUN: catalia-opt %s --lower-functions --emit=smt2 --split-input-file \
; RUN:   --verify-diagnostics | FileCheck %s

; A call becomes an atom. The recursive call is needed only in its branch.
(declare-datatypes ((List 0)) (((nil) (cons (head Int) (tail List)))))
(define-fun-rec length ((l List)) Int (ite ((_ is nil) l) 0 (+ 1 (length (tail l)))))
(assert (forall ((l List)) (>= (length l) 0)))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-datatypes ((List 0)) (((nil) (cons (head Int) (tail List)))))
; CHECK-NEXT: (declare-fun length_graph (Bool List Int) Bool)
; CHECK-NEXT: (assert (forall ((l List) (length_result Int)) (=> (and (length_graph true l length_result) (not (>= length_result 0))) false)))
; CHECK-NEXT: (assert (forall ((l List) (length_result Int)) (=> (length_graph (not ((_ is nil) l)) (ite (not ((_ is nil) l)) (tail l) nil) length_result) (length_graph true l (ite ((_ is nil) l) 0 (+ 1 length_result))))))
; CHECK-NEXT: (assert (forall ((l List) (any Int)) (length_graph false l any)))
; CHECK-NEXT: (check-sat)

; -----

; In a clause too, a call that is not needed gets no unspecified argument. A
; ground call in a guard is replaced like any other.
(declare-datatypes ((Nat 0)) (((zero) (succ (pred Nat)))))
(define-fun-rec even ((n Nat)) Bool (or (= n zero) (not (even (pred n)))))
(declare-fun odd (Bool) Bool)
(assert (forall ((n Nat)) (odd (and (even zero) ((_ is succ) n) (even (pred n))))))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-datatypes ((Nat 0)) (((zero) (succ (pred Nat)))))
; CHECK-NEXT: (declare-fun odd (Bool) Bool)
; CHECK-NEXT: (declare-fun even_graph (Bool Nat Bool) Bool)
; CHECK-NEXT: (assert (forall ((n Nat) (even_result Bool) (even_result_1 Bool)) (=> (and (even_graph true zero even_result) (even_graph (and even_result ((_ is succ) n)) (ite (and even_result ((_ is succ) n)) (pred n) zero) even_result_1)) (odd (and even_result ((_ is succ) n) even_result_1)))))
; CHECK-NEXT: (assert (forall ((n Nat) (even_result Bool)) (=> (even_graph (not (= n zero)) (ite (not (= n zero)) (pred n) zero) even_result) (even_graph true n (or (= n zero) (not even_result))))))
; CHECK-NEXT: (assert (forall ((n Nat) (any Bool)) (even_graph false n any)))
; CHECK-NEXT: (check-sat)

; -----

; Without functions, nothing changes.
(declare-fun plain (Int) Bool)
(assert (plain 1))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-fun plain (Int) Bool)
; CHECK-NEXT: (assert (plain 1))
; CHECK-NEXT: (check-sat)

; -----

(declare-datatypes ((List 0)) (((nil) (cons (head Int) (tail List)))))
(define-fun-rec length ((l List)) Int (ite ((_ is nil) l) 0 (+ 1 (length (tail l)))))
(declare-fun bound (Int) Bool)
; expected-error@+1 {{a recursive function cannot take the variable of an inner quantifier}}
(assert (forall ((n Int)) (=> (forall ((l List)) (>= (length l) n)) (bound n))))
