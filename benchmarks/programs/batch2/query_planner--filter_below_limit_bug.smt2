; expect: sat
; seeded bug: a filter is pushed below a limit
(set-logic ALL)
(declare-datatype Lst (par (T) ((nil) (cons (hd T) (tl (Lst T))))))
(declare-datatype Pred
  ((Above (ab_col Int) (bound Int))
    (SameAs (col_a Int) (col_b Int))
    (Both (both_l Pred) (both_r Pred))
    (Negate (negated Pred))))
(declare-datatype Plan
  ((Scan (relation Int))
    (Filter (pred Pred) (f_in Plan))
    (UnionAll (u_l Plan) (u_r Plan))
    (Limit (max_rows Int) (l_in Plan))))
(define-fun-rec holds ((p Pred) (row (Array Int Int))) Bool
  (match p
    (((Above c n) (> (select row c) n))
      ((SameAs a b) (= (select row a) (select row b)))
      ((Both a b) (and (holds a row) (holds b row)))
      ((Negate a) (not (holds a row))))))
(define-fun-rec keep ((p Pred) (rows (Lst (Array Int Int)))) (Lst (Array Int Int))
  (match rows ((nil (as nil (Lst (Array Int Int)))) ((cons x r) (ite (holds p x) (cons x (keep p r)) (keep p r))))))
(define-fun-rec append_array_int_int ((xs (Lst (Array Int Int))) (ys (Lst (Array Int Int)))) (Lst (Array Int Int))
  (match xs ((nil ys) ((cons x r) (cons x (append_array_int_int r ys))))))
(define-fun-rec take_array_int_int ((n Int) (xs (Lst (Array Int Int)))) (Lst (Array Int Int))
  (match xs
    ((nil (as nil (Lst (Array Int Int))))
      ((cons x r) (ite (<= n 0) (as nil (Lst (Array Int Int))) (cons x (take_array_int_int (- n 1) r)))))))
(define-fun-rec execute ((q Plan) (db (Array Int (Lst (Array Int Int))))) (Lst (Array Int Int))
  (match q
    (((Scan t) (select db t))
      ((Filter p a) (keep p (execute a db)))
      ((UnionAll a b) (append_array_int_int (execute a db) (execute b db)))
      ((Limit n a) (take_array_int_int n (execute a db))))))
(define-fun-rec push_filter ((p Pred) (q Plan)) Plan
  (match q
    (((Scan t) (Filter p q))
      ((Filter o a) (push_filter (Both o p) a))
      ((UnionAll a b) (UnionAll (push_filter p a) (push_filter p b)))
      ((Limit n a) (Limit n (push_filter p a))))))
(define-fun imin ((a Int) (b Int)) Int (ite (< a b) a b))
(define-fun-rec push_limit ((n Int) (q Plan)) Plan
  (match q
    (((Limit m a) (push_limit (imin n m) a))
      ((UnionAll a b) (Limit n (UnionAll (push_limit n a) (push_limit n b))))
      (other (Limit n q)))))
(define-fun-rec optimise ((q Plan)) Plan
  (match q
    (((Scan t) q)
      ((Filter p a) (push_filter p (optimise a)))
      ((UnionAll a b) (UnionAll (optimise a) (optimise b)))
      ((Limit n a) (push_limit n (optimise a))))))
(assert (not (forall ((q Plan) (db (Array Int (Lst (Array Int Int))))) (= (execute (optimise q) db) (execute q db)))))
(check-sat)
