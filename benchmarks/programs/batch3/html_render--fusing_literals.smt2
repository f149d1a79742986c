; expect: unsat
; Fusing adjacent literal pieces of a template does not change the page.
(set-logic ALL)
(declare-datatype Lst (par (T) ((nil) (cons (hd T) (tl (Lst T))))))
(declare-datatype Piece ((Markup (markup String)) (Hole (hole Int))))
(define-fun first_char ((s String)) String (str.at s 0))
(define-fun skip ((n Int) (s String)) String (str.substr s n (- (str.len s) n)))
(define-fun-rec escape ((s String)) String
  (ite (= s "")
    ""
    (let ((c (first_char s)))
      (str.++ (ite (= c "<") "&lt;" (ite (= c ">") "&gt;" (ite (= c "&") "&amp;" c))) (escape (skip 1 s))))))
(define-fun-rec render ((ps (Lst Piece)) (env (Array Int String))) String
  (match ps
    ((nil "") ((cons p r) (str.++ (match p (((Markup m) m) ((Hole x) (escape (select env x))))) (render r env))))))
(define-fun-rec fuse ((ps (Lst Piece))) (Lst Piece)
  (match ps
    ((nil (as nil (Lst Piece)))
      ((cons p r)
        (let ((t (fuse r)))
          (match p
            (((Hole x) (cons p t))
              ((Markup m)
                (match t
                  ((nil (ite (= m "") t (cons p (as nil (Lst Piece)))))
                    ((cons q u)
                      (match q (((Markup n) (cons (Markup (str.++ m n)) u)) ((Hole x) (ite (= m "") t (cons p t))))))))))))))))
(assert (not (forall ((ps (Lst Piece)) (env (Array Int String))) (= (render (fuse ps) env) (render ps env)))))
(check-sat)
