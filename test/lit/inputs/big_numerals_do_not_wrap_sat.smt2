; expect: sat
; Every deposit is at least 2^64, so a history with a deposit has a balance of at least 2^64.
(set-logic HORN)
(declare-datatypes ((History 0)) (((opened) (deposit (units Int) (prior History)))))
(declare-fun balance (History Int) Bool)
(assert (balance opened 0))
(assert (forall ((h History) (b Int) (u Int))
  (=> (and (balance h b) (>= u 18446744073709551616)) (balance (deposit u h) (+ b u)))))
(assert (forall ((h History) (b Int) (u Int))
  (=> (and (balance (deposit u h) b) (< b 18446744073709551616)) false)))
(check-sat)
; RUN: %expect
