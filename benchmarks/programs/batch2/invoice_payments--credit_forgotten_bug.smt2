; expect: sat
; seeded bug: a payment overwrites the credit that the account already had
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
      ((Pay n) (ite (> n 0) (settle n (unpaid a)) a)))))
(define-fun-rec post_all ((es (Lst Event)) (a Account)) Account
  (match es ((nil a) ((cons e r) (post_all r (post e a))))))
(define-fun-rec outstanding ((invs (Lst Invoice))) Int
  (match invs ((nil 0) ((cons i r) (+ (due i) (outstanding r))))))
(define-fun imax ((a Int) (b Int)) Int (ite (< a b) b a))
(define-fun-rec net ((es (Lst Event))) Int
  (match es ((nil 0) ((cons e r) (+ (match e (((Bill i) (imax 0 (due i))) ((Pay n) (- (imax 0 n))))) (net r))))))
(assert (not (forall ((es (Lst Event)))
      (let ((a (post_all es (account (as nil (Lst Invoice)) 0))))
        (= (- (outstanding (unpaid a)) (credit a)) (net es))))))
(check-sat)
