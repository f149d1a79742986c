; RUN: catalia-opt %s --eliminate-selectors --emit=smt2 --split-input-file \
; RUN:   --verify-diagnostics | FileCheck %s

; The tester leaves one constructor.
(declare-datatypes ((List 0)) (((nil) (cons (head Int) (tail List)))))
(declare-fun first (Int) Bool)
(assert (forall ((l List)) (=> ((_ is cons) l) (first (head l)))))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-datatypes ((List 0)) (((nil) (cons (head Int) (tail List)))))
; CHECK-NEXT: (declare-fun first (Int) Bool)
; CHECK-NEXT: (assert (forall ((l List) (head_1 Int) (tail_1 List)) (=> (= l (cons head_1 tail_1)) (first head_1))))
; CHECK-NEXT: (check-sat)

; -----

; Without a tester, the selector of the wrong constructor reads a free variable.
(declare-datatypes ((List 0)) (((nil) (cons (head Int) (tail List)))))
(declare-fun unguarded (Int) Bool)
(assert (forall ((l List)) (unguarded (head l))))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-datatypes ((List 0)) (((nil) (cons (head Int) (tail List)))))
; CHECK-NEXT: (declare-fun unguarded (Int) Bool)
; CHECK-NEXT: (assert (forall ((l List) (tag Bool) (head_1 Int) (tail_1 List)) (=> (or (and (not tag) (= l nil)) (and tag (= l (cons head_1 tail_1)))) (unguarded head_1))))
; CHECK-NEXT: (check-sat)

; -----

; A selector of its own constructor is computed.
(declare-datatypes ((List 0)) (((nil) (cons (head Int) (tail List)))))
(declare-fun direct (Int) Bool)
(assert (forall ((x Int)) (direct (head (cons x nil)))))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-datatypes ((List 0)) (((nil) (cons (head Int) (tail List)))))
; CHECK-NEXT: (declare-fun direct (Int) Bool)
; CHECK-NEXT: (assert (forall ((x Int)) (direct x)))
; CHECK-NEXT: (check-sat)

; -----

; Constructors stay.
(declare-datatypes ((List 0)) (((nil) (cons (head Int) (tail List)))))
(declare-fun built (List) Bool)
(assert (forall ((x Int) (l List)) (=> (built l) (built (cons x l)))))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-datatypes ((List 0)) (((nil) (cons (head Int) (tail List)))))
; CHECK-NEXT: (declare-fun built (List) Bool)
; CHECK-NEXT: (assert (forall ((x Int) (l List)) (=> (built l) (built (cons x l)))))
; CHECK-NEXT: (check-sat)
