; RUN: not catalia %s | FileCheck %s --match-full-lines
(set-info :source |written
by hand|)
(set-option :produce-models true)
; CHECK: (:name "Catalia")
(get-info :name)
; CHECK-NEXT: unsupported
(get-info :colour)
; CHECK-NEXT: true
(get-option :produce-models)
; CHECK-NEXT: say "hello"
(echo "say ""hello""")
(declare-const p Bool)
(assert p)
; CHECK-NEXT: sat
(check-sat)
; CHECK: (define-fun p () Bool
(get-model)
; CHECK: (error "{{.*}}proof is not available")
(get-proof)
; CHECK-NEXT: unsupported
(get-value (p))

; An assertion makes the model stale.
(push)
(assert (not p))
; CHECK-NEXT: (error "{{.*}}model is not available")
(get-model)
; CHECK-NEXT: unsat
(check-sat)
; CHECK-NEXT: (derivation
(get-proof)
(pop)

; No verdict follows a faulty clause.
; CHECK: (error "{{.*}}:[[@LINE+2]]:14: unknown symbol 'q'")
; CHECK-NOT: {{.}}
(assert (not q))
(check-sat)
