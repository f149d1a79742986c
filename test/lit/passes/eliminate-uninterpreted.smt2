; RUN: catalia-opt %s --eliminate-uninterpreted --emit=smt2 --split-input-file \
; RUN:   --verify-diagnostics | FileCheck %s

; Equal arguments give equal results.
(declare-fun f (Int) Int)
(declare-fun p (Int Int) Bool)
(assert (forall ((x Int) (y Int)) (p (f x) (f y))))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-fun p (Int Int) Bool)
; CHECK-NEXT: (assert (forall ({{.*}}) (=> (=> (= x y) (= f [[G:[^ ]+]])) (p f [[G]]))))

; -----

; Every predicate carries the constants.
(declare-const limit Int)
(declare-fun q (Int) Bool)
(assert (q 0))
(assert (forall ((x Int)) (=> (and (q x) (< x limit)) (q (+ x 1)))))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-fun q (Int Int) Bool)
; CHECK-NEXT: (assert (forall ((limit Int)) (q 0 limit)))
; CHECK-NEXT: (assert (forall ({{.*}}) (=> (and (q x limit) (< x limit)) (q (+ x 1) limit))))

; -----

(declare-fun f (Int) Int)
(declare-fun p (Int) Bool)
; expected-error@+1 {{cannot take the variable of an inner quantifier}}
(assert (forall ((x Int)) (=> (forall ((y Int)) (< x (f y))) (p x))))
