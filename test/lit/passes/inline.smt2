; RUN: catalia-opt %s --inline --emit=smt2 --split-input-file \
; RUN:   --verify-diagnostics | FileCheck %s
; RUN: catalia-opt %s --inline=project --emit=smt2 --split-input-file \
; RUN:   | FileCheck %s --check-prefix=PROJECT --implicit-check-not=even

; `start` has one clause and one use.
(declare-fun start (Int) Bool)
(declare-fun loop (Int) Bool)
(assert (forall ((n Int)) (=> (> n 0) (start n))))
(assert (forall ((m Int)) (=> (start m) (loop m))))
(assert (forall ((m Int)) (=> (loop m) (loop (+ m 1)))))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-fun loop (Int) Bool)
; CHECK-NEXT: (assert (forall ((m Int) (n Int)) (=> (and (> n 0) (= m n)) (loop m))))
; CHECK-NEXT: (assert (forall ((m Int)) (=> (loop m) (loop (+ m 1)))))
; CHECK-NEXT: (check-sat)

; -----

; A recursive predicate stays.
(declare-fun count (Int) Bool)
(assert (count 0))
(assert (forall ((n Int)) (=> (count n) (count (+ n 1)))))
(assert (=> (count (- 1)) false))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-fun count (Int) Bool)
; CHECK-NEXT: (assert (count 0))
; CHECK-NEXT: (assert (forall ((n Int)) (=> (count n) (count (+ n 1)))))
; CHECK-NEXT: (assert (=> (count (- 1)) false))
; CHECK-NEXT: (check-sat)

; -----

; The model of `even` needs a quantifier eliminated, so it takes `project`.
(declare-fun even (Int) Bool)
(assert (forall ((k Int)) (even (* 2 k))))
(assert (=> (even 3) false))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-fun even (Int) Bool)
; CHECK-NEXT: (assert (forall ((k Int)) (even (* 2 k))))
; CHECK-NEXT: (assert (=> (even 3) false))
; CHECK-NEXT: (check-sat)
; PROJECT: (assert (forall ((k Int)) (=> (= 3 (* 2 k)) false)))
