; Z3 hangs or crashes on a datatype that is nested in an array. The others go on.
; RUN: catalia %s | FileCheck %s
; CHECK: {{^}}unsat
(declare-datatype Tree ((leaf) (node (children (Array Int Tree)))))
(declare-fun apart (Tree Tree Tree) Bool)
(assert (forall ((a Tree) (b Tree) (c Tree)) (=> (distinct a b c) (apart a b c))))
(assert (forall ((a Tree) (b Tree) (c Tree)) (=> (apart a b c) false)))
(check-sat)
