; RUN: catalia-opt %s --print-functions --split-input-file --verify-diagnostics \
; RUN:   -o /dev/null 2>&1 | FileCheck %s --check-prefixes=CHECK,LEAN
; RUN: catalia-opt %s --pass-pipeline='print-functions{exact-domains=true}' \
; RUN:   --split-input-file --verify-diagnostics -o /dev/null 2>&1 \
; RUN:   | FileCheck %s --check-prefixes=CHECK,EXACT

; Peano addition with its result first, and the user's own disequality.
(declare-datatype Nat ((z) (s (p Nat))))
(declare-fun plus (Nat Nat Nat) Bool)
(assert (forall ((b Nat)) (plus b z b)))
(assert (forall ((a Nat) (b Nat) (c Nat)) (=> (plus c a b) (plus (s c) (s a) b))))
(declare-fun differ (Nat Nat) Bool)
(assert (forall ((a Nat)) (differ z (s a))))
(assert (forall ((a Nat)) (differ (s a) z)))
(assert (forall ((a Nat) (b Nat)) (=> (differ a b) (differ (s a) (s b)))))
(assert (forall ((a Nat) (b Nat)) (=> (and (plus b a z) (differ a b)) false)))
; CHECK: predicate plus(n0, n1, n2) := n0 = n1 + n2
; CHECK: predicate differ(n0, n1) := n0 != n1

; -----

; A partial function is completed, unless its domain is asked for.
(declare-datatype List ((nil) (cons (head Int) (tail List))))
(declare-fun last (List Int) Bool)
(assert (forall ((x Int)) (last (cons x nil) x)))
(assert (forall ((x Int) (y Int) (l List) (n Int))
  (=> (last (cons y l) n) (last (cons x (cons y l)) n))))
(assert (forall ((n Int)) (=> (last nil n) false)))
; LEAN:  predicate last(x0, i1) := i1 = last(x0)
; EXACT: predicate last(x0, i1) := last.defined(x0) & i1 = last(x0)

; -----

; A recursion that is not structural gets a measure.
(declare-datatype List ((nil) (cons (head Int) (tail List))))
(declare-fun total (List Int) Bool)
(assert (total nil 0))
(assert (forall ((x Int)) (total (cons x nil) x)))
(assert (forall ((x Int) (y Int) (l List) (n Int))
  (=> (total (cons (+ x y) l) n) (total (cons x (cons y l)) n))))
(assert (=> (total nil 1) false))
; CHECK: measure of total(x0) := size(x0)

; -----

(declare-fun half (Real) Bool)
; expected-error@+1 {{induction cannot reason about}}
(assert (forall ((r Real)) (=> (half r) false)))
