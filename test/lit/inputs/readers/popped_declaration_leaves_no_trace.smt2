; expect: sat
; catalia-opt --abstract must treat L alike with and without the line that is popped.
(set-logic HORN)
(declare-datatype L ((nil) (cons (hd Int) (tl L))))
(push 1)(declare-fun gone ((Array Int L)) Bool)(pop 1)
(declare-fun len (L Int) Bool)
(assert (len nil 0))
(assert (forall ((x Int) (l L) (n Int)) (=> (len l n) (len (cons x l) (+ n 1)))))
(assert (forall ((l L) (n Int)) (=> (and (len l n) (< n 0)) false)))
(check-sat)
; RUN: %expect
; RUN: grep -v '^(push' %s | catalia-opt --abstract > %t
; RUN: catalia-opt --abstract %s | diff %t -
; RUN: not grep datatypes %t
