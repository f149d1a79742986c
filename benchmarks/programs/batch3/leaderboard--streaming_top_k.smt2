; expect: unsat
; Keeping only k entries while streaming gives the first k of the full ranking.
(set-logic ALL)
(declare-datatype Lst (par (T) ((nil) (cons (hd T) (tl (Lst T))))))
(define-fun-rec take ((n Int) (xs (Lst Int))) (Lst Int)
  (match xs ((nil (as nil (Lst Int))) ((cons x r) (ite (<= n 0) (as nil (Lst Int)) (cons x (take (- n 1) r)))))))
(declare-fun outranks (Int Int) Bool)
(define-fun-rec place ((p Int) (board (Lst Int))) (Lst Int)
  (match board
    ((nil (cons p (as nil (Lst Int)))) ((cons x r) (ite (outranks p x) (cons p board) (cons x (place p r)))))))
(define-fun-rec stream_top ((k Int) (ps (Lst Int)) (board (Lst Int))) (Lst Int)
  (match ps ((nil board) ((cons p r) (stream_top k r (take k (place p board)))))))
(define-fun-rec rank_all ((ps (Lst Int)) (board (Lst Int))) (Lst Int)
  (match ps ((nil board) ((cons p r) (rank_all r (place p board))))))
(assert (forall ((a Int) (b Int)) (not (and (outranks a b) (outranks b a)))))
(assert (forall ((a Int) (b Int) (c Int)) (=> (outranks a c) (or (outranks a b) (outranks b c)))))
(assert (not (forall ((k Int) (ps (Lst Int)))
      (= (stream_top k ps (as nil (Lst Int))) (take k (rank_all ps (as nil (Lst Int))))))))
(check-sat)
