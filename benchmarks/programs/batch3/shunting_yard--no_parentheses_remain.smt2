; expect: unsat
; The output for input with balanced parentheses has no parentheses.
(set-logic ALL)
(declare-datatype Lst (par (T) ((nil) (cons (hd T) (tl (Lst T))))))
(declare-datatype Op ((Minus) (Times)))
(declare-datatype Tok ((TNum (tnum Int)) (TOp (top Op)) (LParen) (RParen)))
(define-fun-rec balanced ((depth Int) (ts (Lst Tok))) Bool
  (match ts
    ((nil (= depth 0))
      ((cons t r)
        (match t
          ((LParen (balanced (+ depth 1) r))
            (RParen (and (> depth 0) (balanced (- depth 1) r)))
            (other (balanced depth r))))))))
(define-fun-rec append_tok ((xs (Lst Tok)) (ys (Lst Tok))) (Lst Tok)
  (match xs ((nil ys) ((cons x r) (cons x (append_tok r ys))))))
(define-fun prec ((o Op)) Int (match o ((Minus 1) (Times 2))))
(define-fun binds ((p Int) (t Tok)) Bool (match t (((TOp o) (>= (prec o) p)) (other false))))
(define-fun-rec popped ((p Int) (st (Lst Tok))) (Lst Tok)
  (match st ((nil (as nil (Lst Tok))) ((cons t r) (ite (binds p t) (cons t (popped p r)) (as nil (Lst Tok)))))))
(define-fun-rec kept ((p Int) (st (Lst Tok))) (Lst Tok)
  (match st ((nil (as nil (Lst Tok))) ((cons t r) (ite (binds p t) (kept p r) st)))))
(define-fun-rec drop_tok ((n Int) (xs (Lst Tok))) (Lst Tok)
  (match xs ((nil (as nil (Lst Tok))) ((cons x r) (ite (<= n 0) xs (drop_tok (- n 1) r))))))
(define-fun-rec shunt ((ts (Lst Tok)) (st (Lst Tok))) (Lst Tok)
  (match ts
    ((nil st)
      ((cons t r)
        (match t
          (((TNum n) (cons t (shunt r st)))
            ((TOp o) (append_tok (popped (prec o) st) (shunt r (cons t (kept (prec o) st)))))
            (LParen (shunt r (cons t st)))
            (RParen (append_tok (popped 0 st) (shunt r (drop_tok 1 (kept 0 st)))))))))))
(define-fun-rec mem_tok ((y Tok) (xs (Lst Tok))) Bool
  (match xs ((nil false) ((cons x r) (or (= x y) (mem_tok y r))))))
(assert (not (forall ((ts (Lst Tok)))
      (=> (balanced 0 ts)
        (let ((out (shunt ts (as nil (Lst Tok))))) (and (not (mem_tok LParen out)) (not (mem_tok RParen out))))))))
(check-sat)
