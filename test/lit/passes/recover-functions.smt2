; RUN: catalia-opt %s --recover-functions --emit=smt2 --split-input-file \
; RUN:   --verify-diagnostics | FileCheck %s

; The predicate becomes a function, and each clause a conjecture about it.
(declare-datatype List ((nil) (cons (head Int) (tail List))))
(declare-fun len (List Int) Bool)
(assert (len nil 0))
(assert (forall ((x Int) (l List) (n Int)) (=> (len l n) (len (cons x l) (+ n 1)))))
(assert (forall ((l List) (n Int)) (=> (and (len l n) (< n 0)) false)))
; CHECK-LABEL: (set-logic
; CHECK-NOT:   declare-fun
; CHECK:       (define-fun-rec len.fn ((x List)) Int
; CHECK-NEXT:    (ite ((_ is nil) x) 0 (+ (len.fn (tail x)) 1)))
; CHECK-NEXT:  (assert (=> (not (= (len.fn nil) 0)) false))
; CHECK:       (assert (forall ((l List) (n Int)) (=> (and {{.*}}(len.fn l){{.*}} (< n 0)) false)))

; -----

; There is no predicate.
(assert (forall ((n Int)) (=> (< n n) false)))
; CHECK-LABEL: (set-logic
; CHECK-NEXT:  (assert (forall ((n Int)) (=> (< n n) false)))

; -----

; expected-error@+1 {{'reach' is no function that terminates}}
(declare-fun reach (Int Int) Bool)
(assert (forall ((a Int)) (reach a (+ a 2))))
(assert (forall ((a Int) (b Int) (c Int)) (=> (and (reach a b) (reach b c)) (reach a c))))
(assert (=> (reach 0 1) false))
