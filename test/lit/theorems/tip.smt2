; RUN: %expect
(declare-datatype seq (par (e) ((stop) (more (item e) (others (seq e))))))
(define-fun-rec join (par (e) (((a (seq e)) (b (seq e))) (seq e)))
  (match a ((stop b) ((more x r) (more x (join r b))))))
(define-fun-rec each (par (e u) (((f (=> e u)) (a (seq e))) (seq u)))
  (match a ((stop (_ stop u)) ((more x r) (more (@ f x) (each f r))))))
; -----
; expect: unsat
(prove (par (e) (forall ((a (seq e))) (= (join a (_ stop e)) a))))
; -----
; expect: sat
; It takes two values of the sort parameter.
(assert-not (par (e) (forall ((a (seq e)) (b (seq e))) (= (join a b) (join b a)))))
(check-sat)
; -----
; expect: unsat
(prove (par (e u) (forall ((f (=> e u)) (a (seq e)) (b (seq e)))
  (= (each f (join a b)) (join (each f a) (each f b))))))
; -----
; expect: sat
; The counterexample has a function.
(prove (forall ((f (=> Int Int)) (a (seq Int))) (= (each f (each f a)) (each f a))))
; -----
; expect: unsat
(prove (forall ((n Int) (a (seq Int)))
  (= (each (lambda ((x Int)) (- x n)) (each (lambda ((x Int)) (+ x n)) a)) a)))
; -----
; expect: error
; Nothing settles the sort of the elements.
(prove (= (join stop stop) stop))
; -----
; expect: error
(prove (forall ((f (=> Int Int))) (= (@ f true) 0)))
; -----
; expect: error
; A fault in a function that nothing calls is reported too.
(define-fun bad (par (e) (((x e)) Bool)) x)
(prove true)
; -----
; expect: error
(set-logic HORN)
(prove true)
; -----
; expect: unsat
; Mutual recursion, with `par` after each name.
(define-funs-rec ((firsts (par (e) (((a (seq e))) (seq e)))) (seconds (par (e) (((a (seq e))) (seq e)))))
  ((match a ((stop a) ((more x r) (more x (seconds r))))) (match a ((stop a) ((more x r) (firsts r))))))
(prove (par (e u) (forall ((f (=> e u)) (a (seq e))) (= (firsts (each f a)) (each f (firsts a))))))
; -----
; expect: unsat
; A sort parameter that is compared can only be a sort of numbers.
(define-fun-rec least (par (e) (((x e) (a (seq e))) e))
  (match a ((stop x) ((more y r) (least (ite (<= x y) x y) r)))))
(prove (forall ((x Int) (a (seq Int))) (<= (least x a) x)))
; -----
; expect: error
(define-fun least (par (e) (((x e) (y e)) e)) (ite (<= x y) x y))
(prove (forall ((a (seq Int))) (= (least a a) a)))
