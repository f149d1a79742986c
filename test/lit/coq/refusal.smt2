; What Coq's file cannot express costs the file, even an old one, but not the verdict.
; RUN: echo old > %t.v
; RUN: catalia --coq=%t.v %s 2> %t.err | FileCheck %s
; RUN: FileCheck %s --check-prefix=WHY < %t.err
; RUN: test ! -e %t.v
; CHECK: {{^}}unsat
; WHY: warning: --coq writes no file: it cannot express the sort 'Real'

; RUN: echo '(declare-const x Int) (assert (> x 0)) (check-sat)' \
; RUN:   | catalia --dialect=z3 --coq=%t.v -in 2>&1 | FileCheck %s --check-prefix=Z3
; Z3-DAG: {{^}}sat
; Z3-DAG: --coq writes no file: Catalia itself does not answer this query

; A link is left alone.
; RUN: echo old > %t.target && ln -sf %t.target %t.link
; RUN: catalia --coq=%t.link %s && test -L %t.link

; RUN: not catalia --coq=%t.v %s %s 2>&1 | FileCheck %s --check-prefix=MANY
; MANY: take one input file
; RUN: not catalia --coq=%t.missing/a.v %examples/plus.smt2 2>&1 | FileCheck %s --check-prefix=PATH
; PATH: error: cannot write
(declare-fun p (Real) Bool)
(assert (p 0.5))
(assert (forall ((x Real)) (=> (and (p x) (> x 0.0)) false)))
(check-sat)
