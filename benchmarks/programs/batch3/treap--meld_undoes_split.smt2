; expect: unsat
; Melding the two halves of a split gives the same keys in the same order.
(set-logic ALL)
(declare-datatype Lst (par (T) ((nil) (cons (hd T) (tl (Lst T))))))
(declare-datatype Treap ((Empty) (Node (left Treap) (key Int) (prio Int) (right Treap))))
(declare-datatype Halves ((halves (below Treap) (above Treap))))
(define-fun-rec split ((k Int) (t Treap)) Halves
  (match t
    ((Empty (halves Empty Empty))
      ((Node l x p r)
        (ite (< x k)
          (let ((h (split k r))) (halves (Node l x p (below h)) (above h)))
          (let ((h (split k l))) (halves (below h) (Node (above h) x p r))))))))
(define-fun-rec append ((xs (Lst Int)) (ys (Lst Int))) (Lst Int)
  (match xs ((nil ys) ((cons x r) (cons x (append r ys))))))
(define-fun-rec keys ((t Treap)) (Lst Int)
  (match t ((Empty (as nil (Lst Int))) ((Node l x p r) (append (keys l) (cons x (keys r)))))))
(define-fun-rec meld ((a Treap) (b Treap)) Treap
  (match a
    ((Empty b)
      ((Node al x p ar)
        (match b ((Empty a) ((Node bl y q br) (ite (>= p q) (Node al x p (meld ar b)) (Node (meld a bl) y q br)))))))))
(assert (not (forall ((k Int) (t Treap)) (let ((h (split k t))) (= (keys (meld (below h) (above h))) (keys t))))))
(check-sat)
