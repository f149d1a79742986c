; expect: unsat
; The machine halts within three steps per node, with the evaluator's outcome.
(set-logic ALL)
(declare-datatype Lst (par (T) ((nil) (cons (hd T) (tl (Lst T))))))
(declare-datatype Opt (par (T) ((none) (some (val T)))))
(declare-datatype Expr
  ((Num (num Int))
    (Throw)
    (Plus (plus_l Expr) (plus_r Expr))
    (Catch (guarded Expr) (handler Expr))
    (IfZero (test Expr) (if_yes Expr) (if_no Expr))))
(declare-datatype Frame
  ((AddRight (pending Expr)) (AddTo (addend Int)) (Handler (on_error Expr)) (Branch (br_yes Expr) (br_no Expr))))
(declare-datatype State
  ((Eval (focus Expr) (e_stack (Lst Frame)))
    (Return (result Int) (r_stack (Lst Frame)))
    (Unwind (u_stack (Lst Frame)))))
(define-fun step ((s State)) State
  (match s
    (((Eval e k)
        (match e
          (((Num n) (Return n k))
            (Throw (Unwind k))
            ((Plus a b) (Eval a (cons (AddRight b) k)))
            ((Catch a h) (Eval a (cons (Handler h) k)))
            ((IfZero c a b) (Eval c (cons (Branch a b) k))))))
      ((Return v k)
        (match k
          ((nil s)
            ((cons f r)
              (match f
                (((AddRight b) (Eval b (cons (AddTo v) r)))
                  ((AddTo x) (Return (+ x v) r))
                  ((Handler h) (Return v r))
                  ((Branch a b) (Eval (ite (= v 0) a b) r))))))))
      ((Unwind k) (match k ((nil s) ((cons f r) (match f (((Handler h) (Eval h r)) (other (Unwind r)))))))))))
(define-fun-rec run ((n Int) (s State)) State (ite (<= n 0) s (run (- n 1) (step s))))
(define-fun-rec size ((e Expr)) Int
  (match e
    (((Plus a b) (+ 1 (size a) (size b)))
      ((Catch a h) (+ 1 (size a) (size h)))
      ((IfZero c a b) (+ 1 (size c) (size a) (size b)))
      (other 1))))
(define-fun-rec eval ((e Expr)) (Opt Int)
  (match e
    (((Num n) (some n))
      (Throw (as none (Opt Int)))
      ((Plus a b)
        (match (eval a)
          ((none (as none (Opt Int)))
            ((some x) (match (eval b) ((none (as none (Opt Int))) ((some y) (some (+ x y)))))))))
      ((Catch a h) (match (eval a) ((none (eval h)) ((some x) (some x)))))
      ((IfZero c a b) (match (eval c) ((none (as none (Opt Int))) ((some x) (ite (= x 0) (eval a) (eval b)))))))))
(assert (not (forall ((e Expr))
      (= (run (* 3 (size e)) (Eval e (as nil (Lst Frame))))
        (match (eval e) ((none (Unwind (as nil (Lst Frame)))) ((some v) (Return v (as nil (Lst Frame))))))))))
(check-sat)
