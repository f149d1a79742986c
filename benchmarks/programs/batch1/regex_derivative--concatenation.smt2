; expect: unsat
; If two patterns match two words, their concatenation matches the joined word.
(set-logic ALL)
(declare-datatype Lst (par (T) ((nil) (cons (hd T) (tl (Lst T))))))
(declare-datatype Re
  ((Never) (Eps) (Chr (chr Int)) (Alt (alt_l Re) (alt_r Re)) (Cat (cat_l Re) (cat_r Re)) (Star (body Re))))
(define-fun-rec nullable ((r Re)) Bool
  (match r
    ((Never false)
      (Eps true)
      ((Chr c) false)
      ((Alt a b) (or (nullable a) (nullable b)))
      ((Cat a b) (and (nullable a) (nullable b)))
      ((Star a) true))))
(define-fun alt ((a Re) (b Re)) Re (ite (= a Never) b (ite (or (= b Never) (= a b)) a (Alt a b))))
(define-fun cat ((a Re) (b Re)) Re (ite (or (= a Never) (= b Never)) Never (ite (= a Eps) b (Cat a b))))
(define-fun-rec derive ((c Int) (r Re)) Re
  (match r
    (((Chr d) (ite (= c d) Eps Never))
      ((Alt a b) (alt (derive c a) (derive c b)))
      ((Cat a b) (ite (nullable a) (alt (cat (derive c a) b) (derive c b)) (cat (derive c a) b)))
      ((Star a) (cat (derive c a) r))
      (other Never))))
(define-fun-rec matches ((r Re) (w (Lst Int))) Bool
  (match w ((nil (nullable r)) ((cons c t) (matches (derive c r) t)))))
(define-fun-rec append ((xs (Lst Int)) (ys (Lst Int))) (Lst Int)
  (match xs ((nil ys) ((cons x r) (cons x (append r ys))))))
(assert (not (forall ((a Re) (b Re) (v (Lst Int)) (w (Lst Int)))
      (=> (and (matches a v) (matches b w)) (matches (Cat a b) (append v w))))))
(check-sat)
