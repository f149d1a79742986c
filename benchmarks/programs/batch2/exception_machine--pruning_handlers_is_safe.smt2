; expect: unsat
; Removing handlers that the throw analysis finds unreachable keeps the meaning.
(set-logic ALL)
(declare-datatype Opt (par (T) ((none) (some (val T)))))
(declare-datatype Expr
  ((Num (num Int))
    (Throw)
    (Plus (plus_l Expr) (plus_r Expr))
    (Catch (guarded Expr) (handler Expr))
    (IfZero (test Expr) (if_yes Expr) (if_no Expr))))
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
(define-fun-rec may_throw ((e Expr)) Bool
  (match e
    (((Num n) false)
      (Throw true)
      ((Plus a b) (or (may_throw a) (may_throw b)))
      ((Catch a h) (and (may_throw a) (may_throw h)))
      ((IfZero c a b) (or (may_throw c) (may_throw a) (may_throw b))))))
(define-fun-rec prune ((e Expr)) Expr
  (match e
    (((Plus a b) (ite (= (prune a) Throw) Throw (Plus (prune a) (prune b))))
      ((Catch a h)
        (ite (not (may_throw a)) (prune a) (ite (= (prune a) Throw) (prune h) (Catch (prune a) (prune h)))))
      ((IfZero c a b) (IfZero (prune c) (prune a) (prune b)))
      (other e))))
(assert (not (forall ((e Expr)) (= (eval (prune e)) (eval e)))))
(check-sat)
