; Coq runs a long loop itself, so the file has only a few of its steps.
; REQUIRES: coqc
; RUN: catalia --engine=refute --coq=%t.v %s | FileCheck %s
; RUN: test $(grep -c "^Definition step'" %t.v) -lt 10
; RUN: %accepts %t.v
; CHECK: {{^}}unsat
(declare-datatype List ((nil) (cons (head Int) (tail List))))
(declare-fun walk (Int Int Bool List) Bool)
(declare-fun rest (Int Int Bool List) Bool)
(assert (walk 0 1 true nil))
(assert (forall ((i Int) (j Int) (x Int) (b Bool) (l List))
  (=> (and (walk i x b l) (< x 500) (= j (+ i 1))) (walk j (+ (* 2 x) 1) (not b) l))))
(assert (forall ((i Int) (x Int) (b Bool) (l List))
  (=> (and (walk i x b l) (>= x 500)) (rest i x b (cons x nil)))))
(assert (forall ((i Int) (x Int) (b Bool) (l List))
  (=> (rest i x b l) (walk (+ i 1) (mod x 377) b l))))
(assert (forall ((x Int) (b Bool) (l List)) (=> (walk 3000 x b l) false)))
(check-sat)
