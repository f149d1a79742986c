; expect: unsat
; The best bid always stays below the best ask.
(set-logic ALL)
(declare-datatype Lst (par (T) ((nil) (cons (hd T) (tl (Lst T))))))
(declare-datatype Order ((order (price Int) (qty Int))))
(declare-datatype Msg ((Buy (buy_limit Int) (buy_qty Int)) (Sell (sell_limit Int) (sell_qty Int))))
(declare-datatype Book ((book (bids (Lst Order)) (asks (Lst Order)) (traded Int))))
(declare-datatype Fill ((fill (resting (Lst Order)) (unfilled Int))))
(define-fun crossed ((b Book)) Bool
  (match (bids b) ((nil false) ((cons x r) (match (asks b) ((nil false) ((cons y t) (>= (price x) (price y)))))))))
(define-fun better ((is_bid Bool) (p Int) (q Int)) Bool (ite is_bid (> p q) (< p q)))
(define-fun-rec sweep ((is_bid Bool) (limit Int) (q Int) (side (Lst Order))) Fill
  (match side
    ((nil (fill (as nil (Lst Order)) q))
      ((cons x r)
        (ite (or (<= q 0) (better is_bid limit (price x)))
          (fill side q)
          (ite (< q (qty x)) (fill (cons (order (price x) (- (qty x) q)) r) 0) (sweep is_bid limit (- q (qty x)) r)))))))
(define-fun-rec rest_order ((is_bid Bool) (o Order) (side (Lst Order))) (Lst Order)
  (match side
    ((nil (cons o (as nil (Lst Order))))
      ((cons x r) (ite (better is_bid (price o) (price x)) (cons o side) (cons x (rest_order is_bid o r)))))))
(define-fun submit ((m Msg) (b Book)) Book
  (match m
    (((Buy p q)
        (let ((f (sweep false p q (asks b))))
          (book (ite (> (unfilled f) 0) (rest_order true (order p (unfilled f)) (bids b)) (bids b))
            (resting f)
            (+ (traded b) (- q (unfilled f))))))
      ((Sell p q)
        (let ((f (sweep true p q (bids b))))
          (book (resting f)
            (ite (> (unfilled f) 0) (rest_order false (order p (unfilled f)) (asks b)) (asks b))
            (+ (traded b) (- q (unfilled f)))))))))
(define-fun-rec session ((ms (Lst Msg)) (b Book)) Book (match ms ((nil b) ((cons m r) (session r (submit m b))))))
(assert (not (forall ((ms (Lst Msg))) (not (crossed (session ms (book (as nil (Lst Order)) (as nil (Lst Order)) 0)))))))
(check-sat)
