; What the machine cannot run goes to Z3.
; RUN: split-file %s %t
; RUN: %refute %t/bits.smt2 | FileCheck %s --check-prefix=BITS
; RUN: %refute %t/reals.smt2 | FileCheck %s --check-prefix=REALS
; RUN: %refute %t/arrays.smt2 | FileCheck %s --check-prefix=ARRAYS
; RUN: %refute %t/function.smt2 | FileCheck %s --check-prefix=FUNCTION
; RUN: %refute %t/quantifier.smt2 | FileCheck %s --check-prefix=QUANTIFIER

;--- bits.smt2
; BITS: {{^}}unsat
; BITS: :derives (shifted (_ bv8 8))
(declare-fun shifted ((_ BitVec 8)) Bool)
(assert (shifted #x01))
(assert (forall ((b (_ BitVec 8))) (=> (shifted b) (shifted (bvshl b #x01)))))
(assert (forall ((b (_ BitVec 8))) (=> (shifted b) (bvult b #x05))))
(check-sat)

;--- reals.smt2
; REALS: {{^}}unsat
; REALS: (x (/ 1.0 3.0))
(assert (forall ((x Real)) (distinct (* 3.0 x) 1.0)))
(check-sat)

;--- arrays.smt2
; ARRAYS: {{^}}unsat
; ARRAYS: :derives false {{.*}}(i 2)
(declare-fun filled ((Array Int Int) Int) Bool)
(assert (filled ((as const (Array Int Int)) 0) 0))
(assert (forall ((a (Array Int Int)) (n Int))
  (=> (filled a n) (filled (store a n (* 5 n)) (+ n 1)))))
(assert (forall ((a (Array Int Int)) (i Int))
  (=> (filled a 3) (< (select a i) 7))))
(check-sat)

;--- function.smt2
; FUNCTION: {{^}}unsat
; FUNCTION: :where ((n (s (s (s z)))))
(declare-datatype Nat ((z) (s (p Nat))))
(define-fun-rec double ((n Nat)) Int (ite (= n z) 0 (+ 2 (double (p n)))))
(assert (forall ((n Nat)) (distinct (double n) 6)))
(check-sat)

;--- quantifier.smt2
; QUANTIFIER: {{^}}unsat
; QUANTIFIER: :where ((x 5))
(assert (forall ((x Int))
  (=> (and (< 3 x 6) (forall ((y Int)) (distinct x (* 2 y)))) false)))
(check-sat)
