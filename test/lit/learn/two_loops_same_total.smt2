; expect: sat
; Both loops add 1..n, one after the other, so the totals agree (model: twice the total is i(i+1); checked with z3).
(set-logic HORN)
(declare-fun first (Int Int Int) Bool)
(declare-fun second (Int Int Int Int) Bool)
(assert (forall ((n Int)) (=> (>= n 0) (first n 0 0))))
(assert (forall ((n Int) (i Int) (s Int)) (=> (and (first n i s) (< i n)) (first n (+ i 1) (+ s i 1)))))
(assert (forall ((n Int) (i Int) (s Int)) (=> (and (first n i s) (>= i n)) (second n s 0 0))))
(assert (forall ((n Int) (s Int) (j Int) (t Int)) (=> (and (second n s j t) (< j n)) (second n s (+ j 1) (+ t j 1)))))
(assert (forall ((n Int) (s Int) (j Int) (t Int)) (=> (and (second n s j t) (>= j n) (not (= s t))) false)))
(check-sat)
; -----
; expect: unsat
; The second loop miscounts its turn 30.
(set-logic HORN)
(declare-fun first (Int Int Int) Bool)
(declare-fun second (Int Int Int Int) Bool)
(assert (forall ((n Int)) (=> (>= n 0) (first n 0 0))))
(assert (forall ((n Int) (i Int) (s Int)) (=> (and (first n i s) (< i n)) (first n (+ i 1) (+ s i 1)))))
(assert (forall ((n Int) (i Int) (s Int)) (=> (and (first n i s) (>= i n)) (second n s 0 0))))
(assert (forall ((n Int) (s Int) (j Int) (t Int)) (=> (and (second n s j t) (< j n)) (second n s (+ j 1) (+ t j (ite (= j 30) 2 1))))))
(assert (forall ((n Int) (s Int) (j Int) (t Int)) (=> (and (second n s j t) (>= j n) (not (= s t))) false)))
(check-sat)
; RUN: %expect --engine=learn
