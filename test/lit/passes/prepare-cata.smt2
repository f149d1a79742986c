; The engine's own rounds are what the pipeline gives.
; RUN: rm -rf %t && mkdir %t
; RUN: catalia --engine=cata --jobs=1 --cata=sum --save-rounds=%t %s | grep -x sat
; RUN: catalia-opt %s --prepare-cata=cata=sum | diff - %t/given.concrete.chc
; RUN: catalia-opt %s --prepare-cata=cata=sum --apply-cata | diff - %t/given.abstract.chc

; Unlike `abstract`, it simplifies. The helper is gone.
; RUN: catalia-opt %s --prepare-cata | FileCheck %s --implicit-check-not=helper
; CHECK: (predicate total
; CHECK: (catamorphism
; CHECK-NEXT: size

; `strengthen` replaces the admissibility atoms that `apply-cata` has marked.
; RUN: catalia-opt %s --prepare-cata=all --apply-cata --emit=smt2 | FileCheck %s --check-prefix=GUARDED
; RUN: catalia-opt %s --prepare-cata=all --apply-cata --strengthen --emit=smt2 | FileCheck %s --check-prefix=REPLACED
; GUARDED: (and (total l_size n) (admissible_L l_size))
; REPLACED: (and (total l_size n) (<= 0 l_size))
(declare-datatype L ((nil) (cons (hd Int) (tl L))))
(declare-fun total (L Int) Bool)
(declare-fun helper (L Int) Bool)
(assert (total nil 0))
(assert (forall ((x Int) (l L) (n Int)) (=> (total l n) (total (cons x l) (+ x n)))))
(assert (forall ((l L) (n Int)) (=> (total l n) (helper l n))))
(assert (forall ((l L) (n Int) (m Int)) (=> (and (helper l n) (total l m)) (= n m))))
(check-sat)
