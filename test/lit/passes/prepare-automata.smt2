; RUN: catalia-opt %s --prepare-automata --emit=smt2 | FileCheck %s
; Selectors go, and enumerations stay datatypes.
; CHECK:     (declare-fun last (L Colour) Bool)
; CHECK-NOT: (tl l)
; CHECK:     (last (cons
(declare-datatype Colour ((red) (green)))
(declare-datatype L ((nil) (cons (hd Colour) (tl L))))
(declare-fun last (L Colour) Bool)
(assert (last nil red))
(assert (forall ((l L) (c Colour))
  (=> (and ((_ is cons) l) (last (tl l) c)) (last l c))))
(assert (forall ((l L)) (not (last (cons red l) green))))
