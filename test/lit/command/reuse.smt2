; Later queries start from the last model, and trust nothing of it. Neither of
; the two engines can answer the second query.
; RUN: catalia %s --engine=refute,summarize --timeout=60 --stats 2>&1 | FileCheck %s
; RUN: catalia %s --engine=refute,summarize --timeout=3 --stats --without=reuse 2>&1 \
; RUN:   | FileCheck %s --check-prefix=WITHOUT
(declare-fun count (Int) Bool)
(declare-fun twice (Int Int) Bool)
(assert (count 0))
(assert (forall ((x Int)) (=> (count x) (count (+ x 1)))))
(push 1)
(assert (forall ((x Int)) (=> (and (count x) (< x 0)) false)))
; CHECK: {{^}}sat
; WITHOUT: {{^}}sat
(check-sat)
(pop 1)

(assert (forall ((x Int)) (=> (count x) (twice x 0))))
(assert (forall ((x Int) (y Int)) (=> (twice x y) (twice (+ x y) (+ y x)))))
(assert (forall ((x Int) (y Int)) (=> (twice x y) (twice (+ x 2) (+ y 1)))))
(assert (forall ((x Int) (y Int)) (=> (and (twice x y) (< x y)) false)))
; CHECK: {{^}}sat
; CHECK: reuse
; WITHOUT: {{^}}unknown
(check-sat)

; The earlier invariants no longer hold.
(assert (count (- 1)))
; CHECK: {{^}}unsat
(check-sat)
