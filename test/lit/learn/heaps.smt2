; RUN: %expect --engine=learn
; A list is built on a heap of objects, and then walked.
(set-logic HORN)
(declare-datatype Object ((unused) (node (next Int))))
(define-sort Objects () (Array Int Object))
(declare-fun build (Objects Int Int) Bool)
(declare-fun walk (Objects Int Int) Bool)
(assert (build ((as const Objects) unused) 0 0))
(assert (forall ((h Objects) (top Int) (head Int))
  (=> (build h top head) (build (store h (+ top 1) (node head)) (+ top 1) (+ top 1)))))
(assert (forall ((h Objects) (top Int) (head Int))
  (=> (build h top head) (walk h top head))))
(assert (forall ((h Objects) (top Int) (p Int) (q Int))
  (=> (and (walk h top p) (= (select h p) (node q))) (walk h top q))))
(assert (forall ((h Objects) (top Int) (p Int))
  (=> (and (walk h top p) (not (= p 0))) ((_ is node) (select h p)))))
; -----
; expect: sat
; Each pointer is null or leads to a node.
(check-sat)
; -----
; expect: sat
; A node is freed after it has been passed, and links point downwards.
(assert (forall ((h Objects) (top Int) (p Int) (q Int))
  (=> (and (walk h top p) (= (select h p) (node q))) (walk (store h p unused) top q))))
(check-sat)
; -----
; expect: unsat
; A node is freed before it is reached.
(assert (forall ((h Objects) (top Int) (p Int) (q Int))
  (=> (and (walk h top p) (= (select h p) (node q))) (walk (store h q unused) top p))))
(check-sat)
