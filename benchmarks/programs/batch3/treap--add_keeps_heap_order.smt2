; expect: unsat
; Insertion by split and meld keeps the priorities in heap order.
(set-logic ALL)
(declare-datatype Treap ((Empty) (Node (left Treap) (key Int) (prio Int) (right Treap))))
(declare-datatype Halves ((halves (below Treap) (above Treap))))
(define-fun root_at_most ((p Int) (t Treap)) Bool (match t ((Empty true) ((Node l x q r) (<= q p)))))
(define-fun-rec heap_ordered ((t Treap)) Bool
  (match t
    ((Empty true) ((Node l x p r) (and (root_at_most p l) (root_at_most p r) (heap_ordered l) (heap_ordered r))))))
(define-fun-rec split ((k Int) (t Treap)) Halves
  (match t
    ((Empty (halves Empty Empty))
      ((Node l x p r)
        (ite (< x k)
          (let ((h (split k r))) (halves (Node l x p (below h)) (above h)))
          (let ((h (split k l))) (halves (below h) (Node (above h) x p r))))))))
(define-fun-rec meld ((a Treap) (b Treap)) Treap
  (match a
    ((Empty b)
      ((Node al x p ar)
        (match b ((Empty a) ((Node bl y q br) (ite (>= p q) (Node al x p (meld ar b)) (Node (meld a bl) y q br)))))))))
(define-fun add ((k Int) (p Int) (t Treap)) Treap
  (let ((h (split k t))) (meld (meld (below h) (Node Empty k p Empty)) (above (split (+ k 1) (above h))))))
(assert (not (forall ((k Int) (p Int) (t Treap)) (=> (heap_ordered t) (heap_ordered (add k p t))))))
(check-sat)
