; expect: sat
; The counter always equals the number of plates, so a non-empty pile has a positive counter.
(set-logic HORN)
(declare-datatypes ((Pile 0)) (((bare) (plate (width Int) (below Pile)))))
(declare-fun stacked (Pile Int) Bool)
(assert (stacked bare 0))
(assert (forall ((p Pile) (k Int) (w Int)) (=> (stacked p k) (stacked (plate w p) (+ k 1)))))
(assert (forall ((p Pile) (k Int))
  (=> (and (stacked p k) ((_ is plate) p)) (stacked (below p) (- k 1)))))
(assert (forall ((p Pile) (k Int)) (=> (and (stacked p k) (is-plate p) (<= k 0)) false)))
(check-sat)
; RUN: %expect
