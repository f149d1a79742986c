; expect: error
; The second assertion concludes a disjunction of two predicates, so it is not a Horn clause.
(set-logic HORN)
(declare-datatypes ((Fruit 0)) (((plum) (melon (seeds Int)))))
(declare-fun picked (Fruit) Bool)
(declare-fun eaten (Fruit) Bool)
(declare-fun sold (Fruit) Bool)
(assert (picked plum))
(assert (forall ((f Fruit)) (=> (picked f) (or (eaten f) (sold f)))))
(assert (not (eaten plum)))
(check-sat)
; RUN: %expect
