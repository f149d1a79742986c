; expect: unsat
; Insertion keeps the keys strictly increasing.
(set-logic ALL)
(declare-datatype Lst (par (T) ((nil) (cons (hd T) (tl (Lst T))))))
(declare-datatype Tree ((Tip) (Bin (left Tree) (key Int) (right Tree))))
(define-fun-rec increasing ((xs (Lst Int))) Bool
  (match xs ((nil true) ((cons x r) (match r ((nil true) ((cons y t) (and (< x y) (increasing r)))))))))
(define-fun-rec append ((xs (Lst Int)) (ys (Lst Int))) (Lst Int)
  (match xs ((nil ys) ((cons x r) (cons x (append r ys))))))
(define-fun-rec inorder ((t Tree)) (Lst Int)
  (match t ((Tip (as nil (Lst Int))) ((Bin l x r) (append (inorder l) (cons x (inorder r)))))))
(define-fun-rec splay ((k Int) (t Tree)) Tree
  (match t
    ((Tip Tip)
      ((Bin l x r)
        (ite (= k x)
          t
          (ite (< k x)
            (match l
              ((Tip t)
                ((Bin a y b)
                  (ite (= k y)
                    (Bin a y (Bin b x r))
                    (ite (< k y)
                      (match (splay k a)
                        ((Tip (Bin a y (Bin b x r))) ((Bin p z q) (Bin p z (Bin q y (Bin b x r))))))
                      (match (splay k b)
                        ((Tip (Bin a y (Bin b x r))) ((Bin p z q) (Bin (Bin a y p) z (Bin q x r))))))))))
            (match r
              ((Tip t)
                ((Bin a y b)
                  (ite (= k y)
                    (Bin (Bin l x a) y b)
                    (ite (< k y)
                      (match (splay k a)
                        ((Tip (Bin (Bin l x a) y b)) ((Bin p z q) (Bin (Bin l x p) z (Bin q y b)))))
                      (match (splay k b)
                        ((Tip (Bin (Bin l x a) y b)) ((Bin p z q) (Bin (Bin (Bin l x a) y p) z q)))))))))))))))
(define-fun add ((k Int) (t Tree)) Tree
  (match (splay k t)
    ((Tip (Bin Tip k Tip))
      ((Bin l x r) (ite (= k x) (Bin l x r) (ite (< k x) (Bin l k (Bin Tip x r)) (Bin (Bin l x Tip) k r)))))))
(assert (not (forall ((k Int) (t Tree)) (=> (increasing (inorder t)) (increasing (inorder (add k t)))))))
(check-sat)
