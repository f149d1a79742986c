; expect: unsat
; Removing the first element keeps the Braun shape and lowers the size by one.
(set-logic ALL)
(declare-datatype Tree ((Leaf) (Node (item Int) (odds Tree) (evens Tree))))
(define-fun-rec size ((t Tree)) Int (match t ((Leaf 0) ((Node x l r) (+ 1 (size l) (size r))))))
(define-fun-rec braun ((t Tree)) Bool
  (match t ((Leaf true) ((Node x l r) (and (<= (size r) (size l) (+ (size r) 1)) (braun l) (braun r))))))
(define-fun-rec pop_front ((t Tree)) Tree
  (match t ((Leaf Leaf) ((Node x l r) (match l ((Leaf Leaf) ((Node y a b) (Node y r (pop_front l)))))))))
(assert (not (forall ((t Tree))
      (=> (and (braun t) (distinct t Leaf)) (and (braun (pop_front t)) (= (size (pop_front t)) (- (size t) 1)))))))
(check-sat)
