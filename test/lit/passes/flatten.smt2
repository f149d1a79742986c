; RUN: catalia-opt %s --flatten --emit=smt2 --split-input-file \
; RUN:   --verify-diagnostics | FileCheck %s

; A record becomes its fields.
(declare-datatypes ((Point 0)) (((point (x Int) (y Int)))))
(declare-fun at (Point) Bool)
(assert (at (point 1 2)))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-fun at (Int Int) Bool)
; CHECK-NEXT: (assert (at 1 2))
; CHECK-NEXT: (check-sat)

; -----

; An enumeration becomes a bounded integer.
(declare-datatypes ((Colour 0)) (((red) (green) (blue))))
(declare-fun painted (Colour) Bool)
(assert (forall ((c Colour)) (=> (not (= c green)) (painted c))))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-fun painted (Int) Bool)
; CHECK-NEXT: (assert (forall ((c Int)) (=> (and (not (= c 1)) (<= 0 c) (<= c 2)) (painted c))))
; CHECK-NEXT: (check-sat)

; -----

; The fields of the other constructor hold defaults.
(declare-datatypes ((Option 0)) (((none) (some (value Int)))))
(declare-fun maybe (Option) Bool)
(assert (maybe none))
(assert (forall ((o Option)) (maybe o)))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-fun maybe (Bool Int) Bool)
; CHECK-NEXT: (assert (maybe false 0))
; CHECK-NEXT: (assert (forall ((o Bool) (o_value Int)) (=> (or o (= o_value 0)) (maybe o o_value))))
; CHECK-NEXT: (check-sat)

; -----

; A recursive datatype stays.
(declare-datatypes ((List 0)) (((nil) (cons (head Int) (tail List)))))
(declare-fun listed (List) Bool)
(assert (listed (cons 1 nil)))
; CHECK:      (set-logic HORN)
; CHECK-NEXT: (declare-datatypes ((List 0)) (((nil) (cons (head Int) (tail List)))))
; CHECK-NEXT: (declare-fun listed (List) Bool)
; CHECK-NEXT: (assert (listed (cons 1 nil)))
; CHECK-NEXT: (check-sat)
