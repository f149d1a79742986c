; RUN: catalia-opt %s --track-cells --emit=smt2 --split-input-file \
; RUN:   --verify-diagnostics | FileCheck %s
; RUN: not catalia-opt %s --track-cells=cells=3 --split-input-file 2>&1 \
; RUN:   | FileCheck %s --check-prefix=THREE
; THREE: track-cells tracks 1 or 2 cells, not 3

; The body is repeated at the index that the query reads.
(declare-fun filled ((Array Int Int) Int) Bool)
(assert (forall ((a (Array Int Int)) (i Int)) (=> (filled a i) (filled (store a i 0) (+ i 1)))))
(assert (forall ((a (Array Int Int)) (i Int) (j Int)) (=> (and (filled a i) (< j i) (> (select a j) 0)) false)))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-fun filled (Int Int Int) Bool)
; CHECK-NEXT: (assert (forall ((a (Array Int Int)) (i Int) (k Int)) (=> (filled i k (select a k)) (filled (+ i 1) k (ite (= i k) 0 (select a k))))))
; CHECK-NEXT: (assert (forall ((a (Array Int Int)) (i Int) (j Int)) (=> (and (filled i j (select a j)) (<= (+ j 1) i) (<= 1 (select a j))) false)))
; CHECK-NEXT: (check-sat)

; -----

; The cell is relative to a base that the loop leaves alone.
(declare-fun based ((Array Int Int) Int Int) Bool)
(assert (forall ((a (Array Int Int)) (p Int) (i Int)) (=> (based a p i) (based (store a (+ p (* 4 i)) 0) p (+ i 1)))))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-fun based (Int Int Int Int) Bool)
; CHECK-NEXT: (assert (forall ((a (Array Int Int)) (p Int) (i Int) (k Int)) (=> (based p i k (select a (+ p (* 4 k)))) (based p (+ i 1) k (ite (= i k) 0 (select a (+ p (* 4 k))))))))
; CHECK-NEXT: (check-sat)

; -----

; Without an array, nothing changes.
(declare-fun plain (Int) Bool)
(assert (plain 0))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-fun plain (Int) Bool)
; CHECK-NEXT: (assert (plain 0))
; CHECK-NEXT: (check-sat)
