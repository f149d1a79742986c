; expect: unsat
; Collapsing runs of stars does not change what a pattern matches.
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
(define-fun-rec collapse ((p (Lst Pat))) (Lst Pat)
  (match p
    ((nil (as nil (Lst Pat)))
      ((cons x q)
        (match q ((nil p) ((cons y t) (ite (and (= x AnyRun) (= y AnyRun)) (collapse q) (cons x (collapse q))))))))))
(assert (not (forall ((p (Lst Pat)) (s (Lst Int))) (= (glob (collapse p) s) (glob p s)))))
(check-sat)
