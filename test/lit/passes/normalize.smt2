; RUN: catalia-opt %s --normalize --emit=smt2 --split-input-file \
; RUN:   --verify-diagnostics | FileCheck %s

; A conjunction in the head gives one clause for each part.
(declare-fun both (Int) Bool)
(declare-fun left (Int) Bool)
(declare-fun right (Int) Bool)
(assert (forall ((x Int)) (=> (both x) (and (left x) (right x) (> x 0)))))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-fun both (Int) Bool)
; CHECK-NEXT: (declare-fun left (Int) Bool)
; CHECK-NEXT: (declare-fun right (Int) Bool)
; CHECK-NEXT: (assert (forall ((x Int)) (=> (both x) (left x))))
; CHECK-NEXT: (assert (forall ((x Int)) (=> (both x) (right x))))
; CHECK-NEXT: (assert (forall ((x Int)) (=> (and (both x) (not (> x 0))) false)))
; CHECK-NEXT: (check-sat)

; -----

; A disjunction in the body gets a helper, and an inner exists becomes a variable.
(declare-fun either (Int) Bool)
(declare-fun edge (Int Int) Bool)
(assert (forall ((x Int)) (=> (or (= x 0) (exists ((y Int)) (edge x y))) (either x))))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-fun either (Int) Bool)
; CHECK-NEXT: (declare-fun edge (Int Int) Bool)
; CHECK-NEXT: (declare-fun case (Int Int) Bool)
; CHECK-NEXT: (assert (forall ((x Int) (y Int)) (=> (case x y) (either x))))
; CHECK-NEXT: (assert (forall ((x Int) (y Int)) (=> (= x 0) (case x y))))
; CHECK-NEXT: (assert (forall ((x Int) (y Int)) (=> (edge x y) (case x y))))
; CHECK-NEXT: (check-sat)

; -----

; A negated existential is a query.
(declare-fun bad (Int) Bool)
(assert (not (exists ((x Int)) (and (bad x) (< x 0)))))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-fun bad (Int) Bool)
; CHECK-NEXT: (assert (forall ((x Int)) (=> (and (bad x) (< x 0)) false)))
; CHECK-NEXT: (check-sat)

; -----

; A normal clause stays.
(declare-fun plain (Int) Bool)
(assert (forall ((x Int)) (=> (and (plain x) (or (= x 1) (= x 2))) (plain (+ x 1)))))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-fun plain (Int) Bool)
; CHECK-NEXT: (assert (forall ((x Int)) (=> (and (plain x) (or (= x 1) (= x 2))) (plain (+ x 1)))))
; CHECK-NEXT: (check-sat)

; -----

(declare-fun p (Int) Bool)
(declare-fun q (Int) Bool)
; expected-error@+1 {{this is not a Horn clause: 'q' is a second conclusion}}
(assert (forall ((x Int)) (or (p x) (q x))))

; -----

(declare-fun p (Int) Bool)
; expected-error@+1 {{'p' stands under a quantifier}}
(assert (exists ((x Int)) (p x)))

; -----

(declare-fun p (Int) Bool)
; expected-error@+1 {{'p' is used as a value inside a term}}
(assert (forall ((x Int)) (> (ite (p x) 1 0) x)))
