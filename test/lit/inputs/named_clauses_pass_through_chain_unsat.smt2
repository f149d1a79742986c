; expect: unsat
; The only refutation uses write, stamp, post and never_late in that order; the clause detour plays no part.
(set-logic HORN)
(declare-datatypes ((Letter 0)) (((sheet (day Int)) (sealed (contents Letter)))))
(declare-fun written (Letter Int) Bool)
(declare-fun stamped (Letter Int) Bool)
(declare-fun posted (Letter) Bool)
(declare-fun lost (Letter) Bool)
(assert (! (forall ((z Int)) (written (sheet 31) z)) :named write))
(assert (! (forall ((m Letter) (z Int)) (=> (written m z) (stamped (sealed m) z))) :named stamp))
(assert (! (forall ((m Letter)) (=> (lost m) (posted m))) :named detour))
(assert (! (forall ((m Letter) (z Int)) (=> (stamped m z) (posted m))) :named post))
(assert (! (not (exists ((d Int)) (and (posted (sealed (sheet d))) (> d 30)))) :named never_late))
(check-sat)
; RUN: %expect
