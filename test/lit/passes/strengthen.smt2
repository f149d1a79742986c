; RUN: catalia-opt %s --strengthen --emit=smt2 --split-input-file | FileCheck %s

; An invariant that describes its predicate exactly takes the atom's place.
; CHECK-LABEL: (declare-fun double
; CHECK-NOT:   (and (double
; CHECK:       (= (* 2 x) y)
; CHECK-NOT:   (and (double
(declare-fun double (Int Int) Bool)
(assert (double 0 0))
(assert (forall ((x Int) (y Int)) (=> (double x y) (double (+ x 1) (+ y 2)))))
(assert (forall ((x Int) (y Int)) (=> (and (double x y) (< y x)) false)))
; -----
; A weaker one is added to the atom.
; CHECK-LABEL: (declare-fun power
; CHECK:       (and (power x) (<= 1 x)
(declare-fun power (Int) Bool)
(assert (power 1))
(assert (forall ((x Int)) (=> (power x) (power (* 3 x)))))
