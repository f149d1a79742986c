; RUN: split-file %s %t
; RUN: %refute %t/shrink.smt2 | FileCheck %s --check-prefix=SHRINK
; RUN: %refute --seed=7 %t/shrink.smt2 | FileCheck %s --check-prefix=SHRINK
; RUN: %refute --without=factoring,range-hints %t/shrink.smt2 \
; RUN:   | FileCheck %s --check-prefix=SHRINK
; RUN: %refute %t/backjump.smt2 2>&1 | FileCheck %s --check-prefix=BACKJUMP
; RUN: %refute %t/fair.smt2 | FileCheck %s --check-prefix=FAIR
; RUN: %python -c "print('(declare-fun p (Int) Bool)', \
; RUN:   *(f'(assert (p {3 * n}))' for n in range(5000)), \
; RUN:   '(assert (forall ((n Int)) (=> (p n) (< n 14995)))) (check-sat)')" \
; RUN:   | %refute - | FileCheck %s --check-prefix=WIDE
; WIDE: {{^}}unsat
; WIDE: :derives (p 14997)

;--- shrink.smt2
; Large trees fail too, but three nodes are enough.
; SHRINK: {{^}}unsat
; SHRINK: :derives false {{.*}}(n 3)
(declare-datatype Tree ((leaf) (node (left Tree) (key Int) (right Tree))))
(declare-fun big (Tree Bool) Bool)
(declare-fun size (Tree Int) Bool)
(assert (size leaf 0))
(assert (forall ((l Tree) (k Int) (r Tree) (a Int) (b Int))
  (=> (and (size l a) (size r b)) (size (node l k r) (+ a b 1)))))
(assert (forall ((t Tree) (n Int)) (=> (and (size t n) (> n 2)) (big t true))))
(assert (forall ((t Tree) (n Int)) (=> (and (size t n) (< n 3)) (big t false))))
(assert (forall ((t Tree) (n Int)) (=> (and (big t true) (size t n)) false)))
(check-sat)

;--- backjump.smt2
; None of the 2^60 lists has a bearing on the failure.
; BACKJUMP: tried every branch and found no derivation
(declare-datatype Bits ((nil) (cons (head Bool) (tail Bits))))
(declare-fun bit (Bool) Bool)
(declare-fun bits (Int Bits) Bool)
(declare-fun same (Bool Bool) Bool)
(declare-fun other (Bool Bool) Bool)
(assert (and (bit false) (bit true) (bits 0 nil)))
(assert (and (same false false) (same true true)))
(assert (and (other false true) (other true false)))
(assert (forall ((n Int) (b Bool) (l Bits))
  (=> (and (bit b) (bits n l)) (bits (+ n 1) (cons b l)))))
(assert (forall ((l Bits) (a Bool) (b Bool))
  (=> (and (bits 60 l) (same a b) (other a b)) false)))
(check-sat)

;--- fair.smt2
; The first two clauses descend for ever.
; FAIR: {{^}}unsat
; FAIR: :derives (reach 4)
(declare-fun reach (Int) Bool)
(assert (forall ((n Int)) (=> (reach (* 2 n)) (reach n))))
(assert (forall ((n Int)) (=> (reach (- n 1)) (reach n))))
(assert (forall ((n Int)) (=> (reach (+ n 3)) (reach n))))
(assert (reach 10))
(assert (not (reach 4)))
(check-sat)
