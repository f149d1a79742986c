; -t: ends one query, and the script goes on.
; RUN: catalia -t:200 --engine=spacer %s | FileCheck %s
(declare-fun p (Int Int) Bool)
(assert (p 0 1))
(assert (forall ((n Int) (x Int)) (=> (p n x) (p (+ n 1) (* 2 x)))))
(push)
(assert (forall ((x Int)) (not (p 1000000000 x))))
; CHECK: {{^}}unknown
(check-sat)
; CHECK-NEXT: (:reason-unknown "{{.+}}")
(get-info :reason-unknown)
(pop)
(set-option :timeout 0)
; CHECK-NEXT: {{^}}sat
(check-sat)
