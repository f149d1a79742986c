; RUN: catalia-opt %s --drop-underivable --emit=smt2 --split-input-file \
; RUN:   --verify-diagnostics | FileCheck %s

; `circular` has no base case, so nothing derives it or `joined`.
(declare-fun seeded (Int) Bool)
(declare-fun circular (Int) Bool)
(declare-fun joined (Int) Bool)
(assert (seeded 0))
(assert (forall ((n Int)) (=> (circular n) (circular (+ n 1)))))
(assert (forall ((n Int)) (=> (and (seeded n) (circular n)) (joined n))))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-fun seeded (Int) Bool)
; CHECK-NEXT: (assert (seeded 0))
; CHECK-NEXT: (check-sat)

; -----

; A body that uses one predicate twice can still fire.
(declare-fun base (Int) Bool)
(declare-fun twice (Int) Bool)
(assert (base 7))
(assert (forall ((m Int) (n Int)) (=> (and (base m) (base n)) (twice (+ m n)))))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-fun base (Int) Bool)
; CHECK-NEXT: (declare-fun twice (Int) Bool)
; CHECK-NEXT: (assert (base 7))
; CHECK-NEXT: (assert (forall ((m Int) (n Int)) (=> (and (base m) (base n)) (twice (+ m n)))))
; CHECK-NEXT: (check-sat)
