; expect: unsat
; Every submitted unit either rests in the book or is one side of a trade.
(set-logic ALL)
(declare-datatype Lst (par (T) ((nil) (cons (hd T) (tl (Lst T))))))
(declare-datatype Order ((order (price Int) (qty Int))))
(declare-datatype Msg ((Buy (buy_limit Int) (buy_qty Int)) (Sell (sell_limit Int) (sell_qty Int))))
(declare-datatype Book ((book (bids (Lst Order)) (asks (Lst Order)) (traded Int))))
(declare-datatype Fill ((fill (resting (Lst Order)) (unfilled Int))))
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
(define-fun imax ((a Int) (b Int)) Int (ite (< a b) b a))
(define-fun-rec submitted ((ms (Lst Msg))) Int
  (match ms ((nil 0) ((cons m r) (+ (imax 0 (match m (((Buy p q) q) ((Sell p q) q)))) (submitted r))))))
(define-fun-rec depth ((side (Lst Order))) Int (match side ((nil 0) ((cons x r) (+ (qty x) (depth r))))))
(assert (not (forall ((ms (Lst Msg)))
      (let ((b (session ms (book (as nil (Lst Order)) (as nil (Lst Order)) 0))))
        (= (submitted ms) (+ (depth (bids b)) (depth (asks b)) (* 2 (traded b))))))))
(check-sat)
