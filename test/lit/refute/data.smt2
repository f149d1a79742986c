; RUN: split-file %s %t
; RUN: %refute %t/native.smt2 | FileCheck %s --check-prefix=NATIVE
; RUN: %refute %t/spelt.smt2 | FileCheck %s --check-prefix=SPELT
; RUN: %refute --without=disequalities %t/spelt.smt2 \
; RUN:   | FileCheck %s --check-prefix=SPELT
; RUN: %refute %t/selector.smt2 | FileCheck %s --check-prefix=SELECTOR
; RUN: %refute %t/pigeons.smt2 2>&1 | FileCheck %s --check-prefix=NONE
; RUN: %refute %t/one-sided.smt2 2>&1 | FileCheck %s --check-prefix=NONE
; RUN: %refute %t/cyclic.smt2 2>&1 | FileCheck %s --check-prefix=NONE
; RUN: %refute %t/unspecified.smt2 2>&1 | FileCheck %s --check-prefix=NONE
; NONE: tried every branch and found no derivation

;--- native.smt2
; The shortest list that is not its own reverse, with the smallest numbers.
; NATIVE: {{^}}unsat
; NATIVE: :derives false {{.*}}(l (cons {{[01]}} (cons {{[01]}} nil)))
(declare-datatype Ints ((nil) (cons (head Int) (tail Ints))))
(declare-fun onto (Ints Ints Ints) Bool)
(assert (forall ((a Ints)) (onto nil a a)))
(assert (forall ((x Int) (l Ints) (a Ints) (r Ints))
  (=> (onto l (cons x a) r) (onto (cons x l) a r))))
(assert (forall ((l Ints) (r Ints)) (=> (onto l nil r) (= l r))))
(check-sat)

;--- spelt.smt2
; SPELT: {{^}}unsat
; SPELT: :derives (apart z (s z))
; SPELT: :derives (apart (s z) (s (s z)))
(declare-datatype Nat ((z) (s (p Nat))))
(declare-fun apart (Nat Nat) Bool)
(assert (forall ((n Nat)) (apart z (s n))))
(assert (forall ((n Nat)) (apart (s n) z)))
(assert (forall ((m Nat) (n Nat)) (=> (apart m n) (apart (s m) (s n)))))
(assert (forall ((n Nat)) (=> (apart (s z) (s n)) false)))
(check-sat)

;--- one-sided.smt2
; One clause short of a disequality.
(declare-datatype Tree ((leaf) (node (left Tree) (right Tree))))
(declare-fun apart (Tree Tree) Bool)
(assert (forall ((a Tree) (b Tree)) (apart leaf (node a b))))
(assert (forall ((a Tree) (b Tree)) (apart (node a b) leaf)))
(assert (forall ((a Tree) (b Tree) (c Tree) (d Tree))
  (=> (apart a c) (apart (node a b) (node c d)))))
(assert (not (apart (node leaf leaf) (node leaf (node leaf leaf)))))
(check-sat)

;--- pigeons.smt2
(declare-datatype Colour ((red) (green) (blue)))
(assert (forall ((a Colour) (b Colour) (c Colour) (d Colour))
  (not (distinct a b c d))))
(check-sat)

;--- cyclic.smt2
(declare-datatype Nat ((z) (s (p Nat))))
(declare-fun next (Nat Nat) Bool)
(assert (forall ((n Nat)) (next n (s n))))
(assert (forall ((n Nat)) (not (next n n))))
(check-sat)

;--- selector.smt2
; SELECTOR: {{^}}unsat
; SELECTOR: :where ((l (cons 0 (cons 8 nil))))
(declare-datatype Ints ((nil) (cons (head Int) (tail Ints))))
(assert (forall ((l Ints))
  (or ((_ is nil) l) (<= (ite ((_ is nil) (tail l)) 0 (head (tail l))) 7))))
(check-sat)

;--- unspecified.smt2
(declare-datatype Ints ((nil) (cons (head Int) (tail Ints))))
(assert (forall ((x Int)) (or (> (head nil) x) (<= (head nil) 0) (> x 0))))
(assert (forall ((x Int)) (distinct (div x 0) 1)))
(check-sat)
