; expect: sat
; Mapping numbers to their signs keeps the length, so the two counts are equal.
(set-logic HORN)
(declare-datatypes ((Chain 1)) ((par (E) ((stop) (link (item E) (onward (Chain E)))))))
(declare-fun signs ((Chain Int) (Chain Bool) Int) Bool)
(declare-fun flags ((Chain Bool) Int) Bool)
(assert (signs (as stop (Chain Int)) (as stop (Chain Bool)) 0))
(assert (forall ((v Int) (a (Chain Int)) (b (Chain Bool)) (k Int))
  (=> (signs a b k) (signs (link v a) (link (> v 0) b) (+ k 1)))))
(assert (flags (as stop (Chain Bool)) 0))
(assert (forall ((f Bool) (b (Chain Bool)) (k Int)) (=> (flags b k) (flags (link f b) (+ k 1)))))
(assert (forall ((a (Chain Int)) (b (Chain Bool)) (j Int) (k Int))
  (=> (and (signs a b j) (flags b k)) (= j k))))
(check-sat)
; RUN: %expect
