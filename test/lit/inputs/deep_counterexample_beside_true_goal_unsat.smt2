; expect: unsat
; The first goal holds, but twelve steps build a rope of twelve strands, which the second goal forbids.
(set-logic HORN)
(declare-datatypes ((Rope 0)) (((frayed) (strand (twist Int) (core Rope)))))
(declare-fun laid (Rope Int) Bool)
(declare-fun copied (Rope Rope) Bool)
(assert (laid frayed 0))
(assert (forall ((r Rope) (k Int)) (=> (laid r k) (laid (strand k r) (+ k 1)))))
(assert (copied frayed frayed))
(assert (forall ((r Rope) (s Rope) (t Int)) (=> (copied r s) (copied (strand t r) (strand t s)))))
(assert (forall ((r Rope) (s Rope) (j Int) (k Int))
  (=> (and (copied r s) (laid r j) (laid s k)) (= j k))))
(assert (forall ((r Rope)) (=> (laid r 12) false)))
(check-sat)
; RUN: %expect
