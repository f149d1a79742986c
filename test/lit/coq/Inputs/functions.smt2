; Mutual, bounded and nested recursion, in a model and in a derivation.
(set-logic HORN)(declare-datatype L ((nil) (cons (hd Int) (tl L))))
(define-funs-rec ((ev ((l L)) Bool) (od ((l L)) Bool)) ((or ((_ is nil) l) (od (tl l))) (and ((_ is cons) l) (ev (tl l)))))
(define-fun-rec up ((i Int) (n Int)) Int (ite (> i (+ n 5)) 0 (+ 1 (up (+ i 1) n))))
(define-fun-rec ack ((m Int) (n Int)) Int (ite (<= m 0) (+ n 1) (ite (<= n 0) (ack (- m 1) 1) (ack (- m 1) (ack m (- n 1))))))
(declare-fun p (L) Bool)(assert (p nil))
(assert (forall ((l L) (x Int)) (=> (p l) (p (cons x (cons x l))))))
(push)(assert (forall ((l L)) (=> (and (p l) (= l (cons 1 nil))) false)))(check-sat)(pop)
(assert (forall ((l L)) (=> (and (p l) (ev l) (distinct l nil) (= (up 0 1) 7) (= (ack 2 2) 7)) false)))(check-sat)
