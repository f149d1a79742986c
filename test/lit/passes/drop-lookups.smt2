; RUN: catalia-opt %s --drop-lookups --emit=smt2 --split-input-file \
; RUN:   --verify-diagnostics | FileCheck %s

; The table is asked about an index and the cell there.
(declare-fun heap ((Array Int Int) Int) Bool)
(declare-fun seen (Int Int) Bool)
(assert (forall ((h (Array Int Int)) (p Int)) (=> (heap h p) (seen p (select h p)))))
(assert (forall ((h (Array Int Int)) (p Int)) (=> (and (heap h p) (seen p (select h p))) (heap h (select h p)))))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-fun heap ((Array Int Int) Int) Bool)
; CHECK-NEXT: (assert (forall ((h (Array Int Int)) (p Int)) (=> (heap h p) (heap h (select h p)))))
; CHECK-NEXT: (check-sat)

; -----

; This predicate says something of the cell alone, and stays.
(declare-fun heap ((Array Int Int) Int) Bool)
(declare-fun small (Int) Bool)
(assert (forall ((h (Array Int Int)) (p Int)) (=> (and (heap h p) (small (select h p))) false)))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-fun heap ((Array Int Int) Int) Bool)
; CHECK-NEXT: (declare-fun small (Int) Bool)
; CHECK-NEXT: (assert (forall ((h (Array Int Int)) (p Int)) (=> (and (heap h p) (small (select h p))) false)))
; CHECK-NEXT: (check-sat)
