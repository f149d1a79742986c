; expect: unsat
; Rejecting inputs shorter than the computed minimum length loses no match.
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
(define-fun-rec len ((xs (Lst Int))) Int (match xs ((nil 0) ((cons x r) (+ 1 (len r))))))
(define-fun imin ((a Int) (b Int)) Int (ite (< a b) a b))
(define-fun-rec min_length ((r Re)) Int
  (match r
    (((Chr c) 1)
      ((Alt a b) (imin (min_length a) (min_length b)))
      ((Cat a b) (+ (min_length a) (min_length b)))
      (other 0))))
(assert (not (forall ((r Re) (w (Lst Int))) (=> (matches r w) (>= (len w) (min_length r))))))
(check-sat)
