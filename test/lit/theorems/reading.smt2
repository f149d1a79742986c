; RUN: %expect
(declare-datatype N ((z) (s (pred N))))
(define-fun-rec plus ((a N) (b N)) N (match a ((z b) ((s n) (s (plus n b))))))
; -----
; expect: unsat
; As in Z3, each assert-not denies its own formula.
(assert-not (= z (s z)))
(assert-not (forall ((a N)) (= (plus a z) a)))
; -----
; expect: sat
; The goals of prove must all hold.
(prove (= z (s z)))
(prove (forall ((a N)) (= (plus a z) a)))
; -----
; expect: unsat
; A conjecture is one under any connectives.
(assert (or (exists ((a N)) (distinct (plus a z) a))
            (not (forall ((a N) (b N)) (= (plus a (s b)) (s (plus a b)))))))
(check-sat)
; -----
; expect: sat
(assert (not (and (forall ((a N)) (= (plus a z) a)) (forall ((a N)) (= (plus a a) a)))))
(check-sat)
; -----
; expect: unsat
; A body with par sees the operator whose name its function takes.
(define-fun abs (par (a) (((x a)) a)) (+ 1 (abs x)))
(prove (= (abs (- 3)) 4))
; -----
; expect: error
(define-fun (par (a) (f ((x a)) Int (+ 1 (f x)))))
(prove true)
; -----
; expect: error
(define-fun f (par (a a) (((x a)) a)) x)
(prove true)
; -----
; expect: not-sat
; A recursion with par is an axiom at every sort, and not just where it is used.
(declare-datatype Unit ((unit)))
(define-fun-rec f (par (a) (((x a) (y a)) Int)) (ite (= x y) 0 (+ 1 (f x y))))
(prove (= (f unit unit) 1))
; -----
; expect: not-sat
; This one recurs through a lambda term.
(define-fun-rec f (par (a) (((x a)) Int)) (+ 1 (@ (lambda ((y a)) (f y)) x)))
(prove (= 1 2))
; -----
; expect: sat
(push)
(define-fun-rec f (par (a) (((x a)) Int)) (+ 1 (f x)))
(pop)
(prove (= 1 2))
; -----
; expect: error
; What the reader makes has no name in the script.
(define-const one (=> Int Int) (lambda ((y Int)) 1))
(prove (= (@ closure 0) 1))
; -----
; expect: error
(define-fun id (par (a) (((x a)) a)) x)
(prove (= (id 1) (|id<Int>| 1)))
; -----
; expect: error
(prove (par (e) (forall ((x e)) (= x x))))
(declare-const c e)
; -----
; expect: unsat
; The script may declare those names, and the witness tells them apart.
(define-fun id (par (a) (((x a)) a)) x)
(define-const next (=> Int Int) (lambda ((y Int)) (+ (id y) 1)))
(prove (par (e) (forall ((x e)) (= (id x) x))))
(declare-datatype e ((left) (right)))
(define-fun-rec |id<Int>| ((x Int)) Int (+ x 1))
(declare-const closure (=> Int Int))
(assert (forall ((y Int)) (= (@ closure y) (+ y 2))))
(prove (forall ((y Int)) (= (@ closure y) (|id<Int>| (@ next y)))))
