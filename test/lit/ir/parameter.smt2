; The folds' parameter takes a name that the input leaves free.
; RUN: catalia-opt %s --cata=occurrences > %t
; RUN: catalia-opt %t | diff %t -
; RUN: FileCheck %s < %t
; CHECK:      (parameter param_1)
; CHECK-NEXT: (catamorphism
; CHECK-NEXT: param_1
(declare-fun param ((List Int)) Bool)
(assert (param nil))
