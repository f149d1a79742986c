; RUN: %expect --engine=induct
(set-logic HORN)
(declare-datatype Cell ((cell (bits (_ BitVec 8)) (ratio Real) (table (Array Int Int)))))
(declare-datatype Row ((end) (then (first Cell) (rest Row))))
(declare-fun glue (Row Row Row) Bool)
(assert (forall ((b Row)) (glue end b b)))
(assert (forall ((x Cell) (a Row) (b Row) (c Row)) (=> (glue a b c) (glue (then x a) b (then x c)))))
; -----
; expect: sat
; Elements may be of any sort.
(assert (forall ((a Row) (b Row)) (=> (glue a end b) (= a b))))
(check-sat)
; -----
; expect: sat
; A row that is glued to itself has an even size.
(define-fun-rec size ((r Row)) Int (ite ((_ is end) r) 0 (+ 1 (size (rest r)))))
(assert (forall ((a Row) (b Row))
  (=> (glue a a b) (and (= (mod (size b) 2) 0) (= (div (size b) 2) (size a))))))
(check-sat)
