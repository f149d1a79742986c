; expect: unsat
; Escaped text contains no angle brackets.
(set-logic ALL)
(define-fun first_char ((s String)) String (str.at s 0))
(define-fun skip ((n Int) (s String)) String (str.substr s n (- (str.len s) n)))
(define-fun-rec escape ((s String)) String
  (ite (= s "")
    ""
    (let ((c (first_char s)))
      (str.++ (ite (= c "<") "&lt;" (ite (= c ">") "&gt;" (ite (= c "&") "&amp;" c))) (escape (skip 1 s))))))
(assert (not (forall ((s String)) (and (not (str.contains (escape s) "<")) (not (str.contains (escape s) ">"))))))
(check-sat)
