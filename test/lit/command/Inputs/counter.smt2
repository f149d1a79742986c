; A counter that reaches 2, in a file without an accent outside this comment: é.
(set-logic HORN)
(declare-fun count (Int) Bool)
(assert (count 0))
(assert (forall ((n Int)) (=> (count n) (count (+ n 1)))))
(assert (! (not (count 2)) :named |below
two|))
(check-sat)
