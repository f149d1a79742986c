; expect: unsat
; Every match starts with the literal prefix used for the index lookup.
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
(define-fun-rec starts_with ((pre (Lst Int)) (s (Lst Int))) Bool
  (match pre ((nil true) ((cons c r) (match s ((nil false) ((cons d t) (and (= c d) (starts_with r t)))))))))
(define-fun-rec fixed_prefix ((p (Lst Pat))) (Lst Int)
  (match p
    ((nil (as nil (Lst Int)))
      ((cons x q) (match x (((Exact c) (cons c (fixed_prefix q))) (other (as nil (Lst Int)))))))))
(assert (not (forall ((p (Lst Pat)) (s (Lst Int))) (=> (glob p s) (starts_with (fixed_prefix p) s)))))
(check-sat)
