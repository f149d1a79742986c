; RUN: %expect
(set-logic HORN)
(declare-sort U 0)
(declare-fun f (Int) Int)
(declare-const c Int)
(declare-fun p (Int) Bool)
; -----
; expect: sat
; The invariant speaks of the constant.
(assert (p c))
(assert (forall ((x Int)) (=> (p x) (p (+ x 1)))))
(assert (forall ((x Int)) (=> (and (p x) (< x c)) false)))
(check-sat)
; -----
; expect: unsat
; The bug is there whatever f is.
(assert (p 1))
(assert (forall ((x Int)) (=> (and (p x) (= (f x) (f 1))) false)))
(check-sat)
; -----
; expect: not-unsat
; Here the verdict depends on f.
(assert (p 1))
(assert (forall ((x Int)) (=> (and (p x) (= (f x) 0)) false)))
(check-sat)
; -----
; expect: not-unsat
; And here on whether U has two values.
(assert (forall ((u U) (v U)) (= u v)))
(check-sat)
; -----
; expect: unsat
(declare-fun q (U U) Bool)
(assert (forall ((u U) (v U)) (q u v)))
(assert (forall ((u U) (v U)) (not (q u v))))
(check-sat)
; -----
; expect: sat
; A recursive function may call an uninterpreted one.
(define-fun-rec g ((n Int)) Int (ite (<= n 0) 0 (+ (g (- n 1)) (* (f n) 0) 1)))
(assert (forall ((n Int)) (=> (< (g n) 0) false)))
(check-sat)
; -----
; expect: unsat
; A measure may be a sum that a guard bounds.
(define-fun-rec sum ((i Int) (n Int)) Int (ite (< i n) (+ i (sum (+ i 1) n)) 0))
(assert (=> (= (sum 0 4) 6) false))
(check-sat)
; -----
; expect: error
; This one moves away from its bound.
(define-fun-rec away ((i Int) (n Int)) Int (ite (< i n) (+ 1 (away (- i 1) n)) 0))
(assert (p (away 0 1)))
(check-sat)
; -----
; expect: sat
; Such a definition does no harm until a clause depends on it.
(define-fun-rec loop ((x Int)) Int (loop x))
(define-fun-rec via ((x Int)) Int (loop x))
(assert (p 0))
(check-sat)
; -----
; expect: error
(define-fun-rec loop ((x Int)) Int (loop x))
(define-fun-rec via ((x Int)) Int (loop x))
(assert (p (via 0)))
(check-sat)
; -----
; expect: unsat
(declare-fun word (String (Seq Int)) Bool)
(assert (word "" (as seq.empty (Seq Int))))
(assert (forall ((s String) (q (Seq Int)))
  (=> (word s q) (word (str.++ s "a") (seq.++ q (seq.unit (str.len s)))))))
(assert (forall ((q (Seq Int))) (=> (and (word "aa" q) (= (seq.nth q 1) 1)) false)))
(check-sat)
; -----
; expect: sat unsat
(set-option :global-declarations true)
(push)
(declare-const kept Bool)
(assert (not kept))
(pop)
(assert kept)
(model-add gone () Int 0)
(check-sat)
(assert (not kept))
(check-sat)
