; Names stay data in DOT, in JSON and in error lines.
; REQUIRES: dot
; RUN: catalia %s --cex-dot=%t.dot --stats-json=%t.json
; RUN: %python -m json.tool %t.json | FileCheck %s --check-prefix=JSON
; JSON: "verdict": "unsat"
; RUN: dot -Tplain %t.dot | grep -c '^node' | FileCheck %s --check-prefix=NODES
; NODES: {{^2$}}
; RUN: dot -Tsvg %t.dot | FileCheck %s --check-prefix=PICTURE
; PICTURE: &quot;]; a {{.*}}&gt; b [label=&quot;&lt;b&gt;\N&amp;amp;
; RUN: printf '(assert |a")\n(b|)' | not catalia - | FileCheck %s --check-prefix=ERROR
; ERROR: (error "<stdin>:1:9: unknown symbol 'a"")\x0a(b'")
(declare-fun |"]; a -> b [label="<b>\N&amp;| (Int) Bool)
(assert (! (|"]; a -> b [label="<b>\N&amp;| 1) :named |"}
\|))
(assert (not (|"]; a -> b [label="<b>\N&amp;| 1)))
(check-sat)
