; expect: sat
; A binary tree always has one more tip than it has joints.
(set-logic HORN)
(declare-datatypes ((Twig 0)) (((tip) (joint (upper Twig) (lower Twig)))))
(declare-fun tips (Twig Int) Bool)
(declare-fun joints (Twig Int) Bool)
(assert (! (tips tip 1) :named tips_base))
(assert (! (joints tip 0) :named joints_base))
(assert (! (forall ((a Twig) (b Twig) (j Int) (k Int))
  (=> (and (tips a j) (tips b k)) (tips (joint a b) (+ j k)))) :named tips_step))
(assert (! (forall ((a Twig) (b Twig) (j Int) (k Int))
  (=> (and (joints a j) (joints b k)) (joints (joint a b) (+ j k 1)))) :named joints_step))
(assert (! (not (exists ((t Twig) (j Int) (k Int))
  (and (tips t j) (joints t k) (distinct j (+ k 1))))) :named goal))
(check-sat)
; RUN: %expect
