; expect: unsat
; The same predicate is used with two different cards, so both flags hold and the last clause is broken.
(set-logic HORN)
(declare-datatypes ((Card 0)) (((card (rank Int) (face_up Bool)))))
(declare-fun dealt (Card Bool) Bool)
(declare-fun saw_high () Bool)
(declare-const saw_low Bool)
(assert (forall ((r Int)) (=> (<= 1 r 13) (dealt (card r (> r 10)) (= r 1)))))
(assert (forall ((c Card) (ace Bool)) (=> (and (dealt c ace) (face_up c)) saw_high)))
(assert (=> (dealt (card 1 false) true) saw_low))
(assert (not (and saw_high saw_low)))
(check-sat)
; RUN: %expect
