; expect: unsat
; The winner placed a bid and pays between the reserve and that bid.
(set-logic ALL)
(declare-datatype Lst (par (T) ((nil) (cons (hd T) (tl (Lst T))))))
(declare-datatype Opt (par (T) ((none) (some (val T)))))
(declare-datatype Bid ((bid (bidder Int) (amount Int))))
(declare-datatype Standing ((standing (leader (Opt Bid)) (price Int))))
(define-fun imax ((a Int) (b Int)) Int (ite (< a b) b a))
(define-fun consider ((b Bid) (s Standing)) Standing
  (match (leader s)
    ((none (ite (>= (amount b) (price s)) (standing (some b) (price s)) s))
      ((some w)
        (ite (> (amount b) (amount w))
          (standing (some b) (amount w))
          (standing (leader s) (imax (price s) (amount b))))))))
(define-fun-rec tally ((bs (Lst Bid)) (s Standing)) Standing
  (match bs ((nil s) ((cons b r) (tally r (consider b s))))))
(define-fun auction ((reserve Int) (bs (Lst Bid))) Standing (tally bs (standing (as none (Opt Bid)) reserve)))
(define-fun-rec mem_bid ((y Bid) (xs (Lst Bid))) Bool
  (match xs ((nil false) ((cons x r) (or (= x y) (mem_bid y r))))))
(assert (not (forall ((reserve Int) (bs (Lst Bid)))
      (let ((s (auction reserve bs)))
        (match (leader s) ((none true) ((some w) (and (mem_bid w bs) (<= reserve (price s) (amount w))))))))))
(check-sat)
