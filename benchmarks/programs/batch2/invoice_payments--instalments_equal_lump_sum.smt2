; expect: unsat
; Paying in two instalments leaves the same account as paying their sum.
(set-logic ALL)
(declare-datatype Lst (par (T) ((nil) (cons (hd T) (tl (Lst T))))))
(declare-datatype Invoice ((invoice (number Int) (due Int))))
(declare-datatype Account ((account (unpaid (Lst Invoice)) (credit Int))))
(declare-datatype Event ((Bill (billed Invoice)) (Pay (paid Int))))
(define-fun-rec settle ((money Int) (invs (Lst Invoice))) Account
  (match invs
    ((nil (account (as nil (Lst Invoice)) money))
      ((cons i r)
        (ite (>= money (due i))
          (settle (- money (due i)) r)
          (account (cons (invoice (number i) (- (due i) money)) r) 0))))))
(define-fun-rec snoc_invoice ((xs (Lst Invoice)) (y Invoice)) (Lst Invoice)
  (match xs ((nil (cons y (as nil (Lst Invoice)))) ((cons x r) (cons x (snoc_invoice r y))))))
(define-fun post ((e Event) (a Account)) Account
  (match e
    (((Bill i) (ite (> (due i) 0) (settle (credit a) (snoc_invoice (unpaid a) i)) a))
      ((Pay n) (ite (> n 0) (settle (+ n (credit a)) (unpaid a)) a)))))
(assert (not (forall ((a Account) (m Int) (n Int))
      (=> (and (> m 0) (> n 0) (>= (credit a) 0)) (= (post (Pay n) (post (Pay m) a)) (post (Pay (+ m n)) a))))))
(check-sat)
