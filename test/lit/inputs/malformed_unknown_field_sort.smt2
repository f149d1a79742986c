; expect: error
; The field sort Colour is never declared, so no verdict may be given on the clauses that remain.
(set-logic HORN)
(declare-datatypes ((Fence 0)) (((gate) (plank (paint Colour) (along Fence)))))
(declare-fun built (Fence) Bool)
(assert (built gate))
(assert (forall ((f Fence)) (=> (built f) false)))
(check-sat)
; RUN: %expect
