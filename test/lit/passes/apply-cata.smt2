; RUN: catalia-opt %s --cata=size,sum --apply-cata --emit=smt2 --split-input-file --verify-diagnostics | FileCheck %s

; CHECK-NOT: declare-datatypes
; CHECK: (declare-fun total (Int Int Int) Bool)
; CHECK: (assert (total 0 0 0))
; CHECK: (=> (total l_size l_sum n) (total (+ l_size 1) (+ x l_sum) (+ x n)))
(declare-datatype IntList ((nil) (cons (head Int) (tail IntList))))
(declare-fun total (IntList Int) Bool)
(assert (total nil 0))
(assert (forall ((x Int) (l IntList) (n Int)) (=> (total l n) (total (cons x l) (+ x n)))))
; -----
; Data that an array holds stays as it is.
; CHECK-LABEL: (declare-fun stored ((Array Int Cell)) Bool)
; CHECK: (store a 0 (cell 1))
(declare-datatype Cell ((cell (value Int))))
(declare-fun stored ((Array Int Cell)) Bool)
(assert (forall ((a (Array Int Cell))) (stored (store a 0 (cell 1)))))
; -----
(declare-datatype Nat ((Z) (S (pred Nat))))
(declare-fun p (Nat) Bool)
; expected-error@+1 {{run 'eliminate-selectors' first}}
(assert (forall ((n Nat)) (p (pred n))))
; -----
(declare-datatype Nat ((Z) (S (pred Nat))))
(declare-fun p (Nat) Bool)
; expected-error@+1 {{run 'eliminate-disequalities' first}}
(assert (forall ((m Nat) (n Nat)) (=> (distinct m n) (p n))))
