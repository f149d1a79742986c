; RUN: catalia-opt %s --emit=dot -o %t.dot
; RUN: FileCheck %s < %t.dot
; RUN: %if dot %{ dot -Tsvg %t.dot | FileCheck %s --check-prefix=SVG %}

; CHECK:      digraph predicates {
; CHECK:        p0 [label="start", peripheries=2];
; CHECK-NEXT:   p1 [label="say \"a\" &amp; b"];
; CHECK-NEXT:   query [label="false"
; CHECK-NEXT:   p0 -> p1;
; CHECK-NEXT:   p1 -> p1;
; CHECK-NEXT:   p1 -> query;
; CHECK-NEXT: }
; SVG: say &quot;a&quot; &amp; b
(declare-fun start (Int) Bool)
(declare-fun |say "a" & b| (Int) Bool)
(assert (start 0))
(assert (forall ((x Int) (y Int)) (=> (and (start x) (start y)) (|say "a" & b| x))))
(assert (forall ((x Int)) (=> (|say "a" & b| x) (|say "a" & b| (+ x 1)))))
(assert (not (|say "a" & b| (- 1))))
