; RUN: split-file %s %t
; RUN: catalia-opt %t/hull.smt2 --infer-invariants --emit=smt2 | FileCheck %s --check-prefix=HULL
; RUN: catalia-opt %t/free.smt2 --infer-invariants --emit=smt2 | FileCheck %s --check-prefix=FREE
;
; With its invariants, the constraint of each query below is unsatisfiable,
; which z3 sees once the predicate is taken to be true.
; REQUIRES: z3
; DEFINE: %{file} = cases
; DEFINE: %{level} = 0
; DEFINE: %{params} = ((b Bool) (x Int) (y Int))
; DEFINE: %{decide} = catalia-opt %t/%{file}.smt2 --infer-invariants=level=%{level} --emit=smt2 \
; DEFINE:   | sed -E '/set-logic/d; s/^\(declare-fun p .*/(define-fun p %{params} Bool true)/' | z3 -in
; RUN: %{decide} | FileCheck %s --check-prefix=PROVED
; REDEFINE: %{file} = max
; REDEFINE: %{params} = ((x Int) (y Int) (z Int))
; RUN: %{decide} | FileCheck %s --check-prefix=OPEN
; REDEFINE: %{level} = 1
; RUN: %{decide} | FileCheck %s --check-prefix=PROVED
; REDEFINE: %{file} = even
; REDEFINE: %{params} = ((x Int))
; RUN: %{decide} | FileCheck %s --check-prefix=PROVED
; PROVED: {{^}}sat
; OPEN: {{^}}unsat

;--- hull.smt2
; HULL: (and (p x y) (= (* 3 x) y) (<= 0 x)
(declare-fun p (Int Int) Bool)
(assert (p 0 0))
(assert (forall ((x Int) (y Int)) (=> (p x y) (p (+ x 1) (+ y 3)))))
;--- free.smt2
; FREE: (=> (p x) false)
(declare-fun p (Int) Bool)
(assert (forall ((x Int)) (p x)))
(assert (forall ((x Int)) (=> (p x) false)))
;--- cases.smt2
(declare-fun p (Bool Int Int) Bool)
(assert (forall ((x Int)) (and (p true x x) (p false x (* 2 x)))))
(assert (forall ((x Int) (y Int)) (=> (p false x y) (= y (* 2 x)))))
;--- max.smt2
(declare-fun p (Int Int Int) Bool)
(assert (forall ((x Int)) (=> (>= x 0) (and (p 0 x x) (p x 0 x)))))
(assert (forall ((x Int) (y Int) (z Int)) (=> (p x y z) (p (+ x 1) (+ y 1) (+ z 1)))))
(assert (forall ((x Int) (y Int) (z Int)) (=> (p x y z) (or (= z x) (= z y)))))
;--- even.smt2
(declare-fun p (Int) Bool)
(assert (p 0))
(assert (forall ((x Int)) (=> (p x) (p (+ x 2)))))
(assert (not (p 101)))
