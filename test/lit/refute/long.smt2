; Long derivations are found, checked and printed without a deep stack, by each
; of the three ways to run a loop.
; RUN: split-file %s %t
; RUN: ulimit -s 1024
; RUN: %refute %t/counter.smt2 | FileCheck %s --check-prefix=COUNTER
; RUN: %refute --without=acceleration,bottom-up %t/counter.smt2 \
; RUN:   | FileCheck %s --check-prefix=COUNTER
; RUN: %refute -v %t/forward.smt2 2>&1 | FileCheck %s --check-prefix=FORWARD
; RUN: %refute %t/shared.smt2 | FileCheck %s --check-prefix=SHARED

;--- counter.smt2
; COUNTER: {{^}}unsat
; COUNTER: (step 100001 {{.*}} :derives (count 100000 200000)
; COUNTER-NEXT: (step 100002 {{.*}} :derives false
(declare-fun count (Int Int) Bool)
(assert (count 0 0))
(assert (forall ((i Int) (j Int))
  (=> (and (count i j) (< i 100000)) (count (+ i 1) (+ j 2)))))
(assert (forall ((i Int) (j Int)) (=> (and (count i j) (>= i 100000)) false)))
(check-sat)

;--- forward.smt2
; FORWARD: found a derivation bottom-up
; FORWARD: {{^}}unsat
; FORWARD: :derives (walk 3000 {{[0-9]+}})
(declare-fun walk (Int Int) Bool)
(assert (walk 0 1))
(assert (forall ((i Int) (x Int))
  (=> (and (walk i x) (< x 500)) (walk (+ i 1) (+ (* 2 x) 1)))))
(assert (forall ((i Int) (x Int))
  (=> (and (walk i x) (>= x 500)) (walk (+ i 1) (- x 377)))))
(assert (forall ((x Int)) (=> (walk 3000 x) false)))
(check-sat)

;--- shared.smt2
; As a tree, this derivation would have more than 10^12 steps.
; SHARED: {{^}}unsat
; SHARED: :derives (fib 60 1548008755920)
(declare-fun fib (Int Int) Bool)
(assert (fib 0 0))
(assert (fib 1 1))
(assert (forall ((n Int) (a Int) (b Int))
  (=> (and (fib n a) (fib (+ n 1) b)) (fib (+ n 2) (+ a b)))))
(assert (forall ((a Int)) (=> (fib 60 a) false)))
(check-sat)
