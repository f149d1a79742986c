; expect: unsat
; Matching the reversed pattern against the reversed name gives the same answer.
(set-logic ALL)
(declare-datatype Lst (par (T) ((nil) (cons (hd T) (tl (Lst T))))))
(declare-datatype Pat ((Exact (ch Int)) (AnyChar) (AnyRun)))
(define-fun-rec glob ((p (Lst Pat)) (s (Lst Int))) Bool
  (match p
    ((nil (= s (as nil (Lst Int))))
      ((cons x q)
        (match s
          ((nil (and (= x AnyRun) (glob q s)))
            ((cons c t)
              (match x
                (((Exact d) (and (= c d) (glob q t))) (AnyChar (glob q t)) (AnyRun (or (glob q s) (glob p t))))))))))))
(define-fun-rec rev_onto_pat ((xs (Lst Pat)) (acc (Lst Pat))) (Lst Pat)
  (match xs ((nil acc) ((cons x r) (rev_onto_pat r (cons x acc))))))
(define-fun rev_pat ((xs (Lst Pat))) (Lst Pat) (rev_onto_pat xs (as nil (Lst Pat))))
(define-fun-rec rev_onto ((xs (Lst Int)) (acc (Lst Int))) (Lst Int)
  (match xs ((nil acc) ((cons x r) (rev_onto r (cons x acc))))))
(define-fun rev ((xs (Lst Int))) (Lst Int) (rev_onto xs (as nil (Lst Int))))
(assert (not (forall ((p (Lst Pat)) (s (Lst Int))) (= (glob (rev_pat p) (rev s)) (glob p s)))))
(check-sat)
