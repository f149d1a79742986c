; expect: unsat
; Indexing the array built from a list agrees with indexing the list.
(set-logic ALL)
(declare-datatype Lst (par (T) ((nil) (cons (hd T) (tl (Lst T))))))
(declare-datatype Opt (par (T) ((none) (some (val T)))))
(declare-datatype Tree ((Leaf) (Node (item Int) (odds Tree) (evens Tree))))
(define-fun-rec at ((t Tree) (i Int)) (Opt Int)
  (match t
    ((Leaf (as none (Opt Int)))
      ((Node x l r) (ite (= i 0) (some x) (ite (= (mod i 2) 1) (at l (div i 2)) (at r (- (div i 2) 1))))))))
(define-fun-rec push_front ((v Int) (t Tree)) Tree
  (match t ((Leaf (Node v Leaf Leaf)) ((Node x l r) (Node v (push_front x r) l)))))
(define-fun-rec of_list ((xs (Lst Int))) Tree (match xs ((nil Leaf) ((cons x r) (push_front x (of_list r))))))
(define-fun-rec nth ((xs (Lst Int)) (i Int)) (Opt Int)
  (match xs ((nil (as none (Opt Int))) ((cons x r) (ite (= i 0) (some x) (nth r (- i 1)))))))
(assert (not (forall ((xs (Lst Int)) (i Int)) (=> (>= i 0) (= (at (of_list xs) i) (nth xs i))))))
(check-sat)
