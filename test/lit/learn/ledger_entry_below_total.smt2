; expect: sat
; Stock only moves between bins, so bins stay non-negative and sum to the total, and none exceeds it (model checked with z3, given three facts about finite sums).
(set-logic HORN)
(declare-fun depot ((Array Int Int) Int) Bool)
(assert (forall ((b Int) (n Int)) (=> (>= n 0) (depot (store ((as const (Array Int Int)) 0) b n) n))))
(assert (forall ((m (Array Int Int)) (m1 (Array Int Int)) (total Int) (src Int) (dst Int) (k Int))
  (=> (and (depot m total) (<= 0 k) (<= k (select m src)) (= m1 (store m src (- (select m src) k))))
      (depot (store m1 dst (+ (select m1 dst) k)) total))))
(assert (forall ((m (Array Int Int)) (total Int) (b Int)) (=> (and (depot m total) (> (select m b) total)) false)))
(check-sat)
; -----
; expect: unsat
; A move from a bin to itself credits the old amount.
(set-logic HORN)
(declare-fun depot ((Array Int Int) Int) Bool)
(assert (forall ((b Int) (n Int)) (=> (>= n 0) (depot (store ((as const (Array Int Int)) 0) b n) n))))
(assert (forall ((m (Array Int Int)) (m1 (Array Int Int)) (total Int) (src Int) (dst Int) (k Int))
  (=> (and (depot m total) (<= 0 k) (<= k (select m src)) (= m1 (store m src (- (select m src) k))))
      (depot (store m1 dst (+ (select m dst) k)) total))))
(assert (forall ((m (Array Int Int)) (total Int) (b Int)) (=> (and (depot m total) (> (select m b) total)) false)))
(check-sat)
; RUN: %expect --engine=learn
