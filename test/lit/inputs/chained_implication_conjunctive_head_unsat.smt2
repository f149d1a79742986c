; expect: unsat
; Implication associates to the right and both conjuncts of the head follow, so a twice-wrapped gift is shelved.
(set-logic HORN)
(declare-datatypes ((Gift 0)) (((toy (price Int)) (wrapped (inner Gift)))))
(declare-fun made (Gift Int) Bool)
(declare-fun shelved (Gift) Bool)
(assert (made (toy 12) 0))
(assert (forall ((g Gift) (k Int))
  (=> (made g k) (< k 2) (and (made (wrapped g) (+ k 1)) (shelved (wrapped g))))))
(assert (=> (exists ((g Gift)) (shelved (wrapped (wrapped g)))) false))
(check-sat)
; RUN: %expect
