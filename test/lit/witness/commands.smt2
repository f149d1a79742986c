; RUN: catalia %s 2> /dev/null | FileCheck %s

(declare-fun p (Int) Bool)
(assert (p 1))
(push)
(assert (forall ((x Int)) (=> (and (p x) (> x 0)) false)))
(check-sat)
; CHECK:      {{^}}unsat
(get-model)
; CHECK-NEXT: (error "{{.*}}model is not available")
(get-proof)
; CHECK-NEXT: (derivation
; CHECK-NEXT:   (step 1 :clause 1 :line 4 :derives (p 1) :from () :where ())
; CHECK-NEXT:   (step 2 :clause 2 :line 6 :derives false :from (1) :where ((x 1))))
(pop)
(check-sat)
; CHECK-NEXT: {{^}}sat
(get-proof)
; CHECK-NEXT: (error "{{.*}}proof is not available")
(get-model)
; CHECK-NEXT: (
; CHECK-NEXT:   (define-fun p (({{.*}} Int)) Bool
