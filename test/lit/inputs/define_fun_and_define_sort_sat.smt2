; expect: sat
; The defined step adds two beads and adds 2 to the count, so the count is even and never negative.
(set-logic HORN)
(define-sort Count () Int)
(declare-datatypes ((Cord 0)) (((knot) (bead (hue Count) (past Cord)))))
(define-sort Necklace () Cord)
(define-fun thread_two ((h Count) (c Necklace)) Necklace (bead h (bead h c)))
(define-fun balanced ((k Count)) Bool (and (>= k 0) (= (mod k 2) 0)))
(define-fun start () Necklace knot)
(declare-fun strung (Necklace Count) Bool)
(assert (strung start 0))
(assert (forall ((c Necklace) (k Count) (h Count)) (=> (strung c k) (strung (thread_two h c) (+ k 2)))))
(assert (forall ((c Necklace) (k Count)) (=> (strung c k) (balanced k))))
(check-sat)
; RUN: %expect
