; RUN: catalia-opt %s --print-bytecode 2>&1 >%t.after | FileCheck %s
; RUN: catalia-opt %s --print-bytecode=optimize=false 2>&1 >/dev/null | FileCheck %s --check-prefix=PLAIN
; The module stays as it is.
; RUN: catalia-opt %s | diff - %t.after
(declare-datatype L ((nil) (cons (hd Int) (tl L))))
(declare-fun append (L L L) Bool)
(declare-fun even (Int) Bool)
(assert (forall ((b L)) (append nil b b)))
(assert (forall ((x Int) (a L) (b L) (c L))
  (=> (append a b c) (append (cons x a) b (cons x c)))))
(assert (even 0))
(assert (forall ((n Int)) (=> (even n) (even (+ n 2)))))
(assert (forall ((a L) (b L) (n Int))
  (=> (and (append a a b) (even n) (= (hd b) n)) false)))

; The call of `even` has become arithmetic, and is made only for the derivation.
; CHECK:      procedure false
; CHECK-NEXT:   rule :clause 5
; CHECK-NEXT:     call append [[A:r.]] [[A]] (cons [[N:r.]] r{{.}})
; CHECK-NEXT:     check (= [[N]] (* 2 [[K:r.]]))
; CHECK-NEXT:     check (<= 0 [[K]])
; CHECK-NEXT:     deferred call even [[N]]
; CHECK-NEXT: procedure append in in out :index r0
; CHECK-NEXT:   rule nil r1 r1 :clause 1
; CHECK-NEXT:   rule (cons r3 r4) r1 (cons r3 r5) :clause 2 :tail-recursive
; CHECK-NEXT:     call append r4 r1 r5
; CHECK:        rule r0 :clause 4 :may-loop
; CHECK-NEXT:     early check (<= 2 r0)

; PLAIN:      call append
; PLAIN-NEXT: {{^ *}}call even
; PLAIN-NOT:  early
