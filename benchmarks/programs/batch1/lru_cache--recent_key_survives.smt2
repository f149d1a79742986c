; expect: unsat
; A key just written is still cached after fewer further operations than the capacity.
(set-logic ALL)
(declare-datatype Lst (par (T) ((nil) (cons (hd T) (tl (Lst T))))))
(declare-datatype Opt (par (T) ((none) (some (val T)))))
(declare-datatype Entry ((entry (key Int) (value Int))))
(declare-datatype Op ((Get (get_key Int)) (Put (put_key Int) (put_value Int))))
(declare-datatype Sys ((sys (cache (Lst Entry)) (db (Array Int Int)))))
(define-fun-rec len_op ((xs (Lst Op))) Int (match xs ((nil 0) ((cons x r) (+ 1 (len_op r))))))
(define-fun-rec mem ((y Int) (xs (Lst Int))) Bool (match xs ((nil false) ((cons x r) (or (= x y) (mem y r))))))
(define-fun-rec keys ((c (Lst Entry))) (Lst Int)
  (match c ((nil (as nil (Lst Int))) ((cons e r) (cons (key e) (keys r))))))
(define-fun-rec take_entry ((n Int) (xs (Lst Entry))) (Lst Entry)
  (match xs
    ((nil (as nil (Lst Entry))) ((cons x r) (ite (<= n 0) (as nil (Lst Entry)) (cons x (take_entry (- n 1) r)))))))
(define-fun-rec evict ((k Int) (c (Lst Entry))) (Lst Entry)
  (match c ((nil (as nil (Lst Entry))) ((cons e r) (ite (= (key e) k) r (cons e (evict k r)))))))
(define-fun touch ((cap Int) (k Int) (v Int) (c (Lst Entry))) (Lst Entry)
  (take_entry cap (cons (entry k v) (evict k c))))
(define-fun-rec lookup ((k Int) (c (Lst Entry))) (Opt Int)
  (match c ((nil (as none (Opt Int))) ((cons e r) (ite (= (key e) k) (some (value e)) (lookup k r))))))
(define-fun read ((k Int) (s Sys)) Int (match (lookup k (cache s)) ((none (select (db s) k)) ((some v) v))))
(define-fun step ((cap Int) (o Op) (s Sys)) Sys
  (match o
    (((Get k) (sys (touch cap k (read k s) (cache s)) (db s)))
      ((Put k v) (sys (touch cap k v (cache s)) (store (db s) k v))))))
(define-fun-rec run ((cap Int) (ops (Lst Op)) (s Sys)) Sys
  (match ops ((nil s) ((cons o r) (run cap r (step cap o s))))))
(assert (not (forall ((cap Int) (ops (Lst Op)) (s Sys) (k Int) (v Int))
      (=> (< (len_op ops) cap) (mem k (keys (cache (run cap (cons (Put k v) ops) s))))))))
(check-sat)
