; expect: sat
; seeded bug: a losing bid does not raise the price, so the price depends on the order of arrival
(set-logic ALL)
(declare-datatype Lst (par (T) ((nil) (cons (hd T) (tl (Lst T))))))
(declare-datatype Opt (par (T) ((none) (some (val T)))))
(declare-datatype Bid ((bid (bidder Int) (amount Int))))
(declare-datatype Standing ((standing (leader (Opt Bid)) (price Int))))
(define-fun consider ((b Bid) (s Standing)) Standing
  (match (leader s)
    ((none (ite (>= (amount b) (price s)) (standing (some b) (price s)) s))
      ((some w) (ite (> (amount b) (amount w)) (standing (some b) (amount w)) (standing (leader s) (price s)))))))
(define-fun-rec tally ((bs (Lst Bid)) (s Standing)) Standing
  (match bs ((nil s) ((cons b r) (tally r (consider b s))))))
(define-fun auction ((reserve Int) (bs (Lst Bid))) Standing (tally bs (standing (as none (Opt Bid)) reserve)))
(define-fun-rec append_bid ((xs (Lst Bid)) (ys (Lst Bid))) (Lst Bid)
  (match xs ((nil ys) ((cons x r) (cons x (append_bid r ys))))))
(assert (not (forall ((reserve Int) (a (Lst Bid)) (b (Lst Bid)))
      (= (price (auction reserve (append_bid a b))) (price (auction reserve (append_bid b a)))))))
(check-sat)
