; RUN: split-file %s %t
; DEFINE: %{run} = catalia --engine=summarize --timeout=60 --model --cex
; RUN: %{run} %t/paths.smt2 | FileCheck %s --check-prefix=PATHS
; RUN: %{run} %t/loop.smt2 | FileCheck %s --check-prefix=LOOP
; RUN: %{run} %t/bug.smt2 | FileCheck %s --check-prefix=BUG
; RUN: %{run} --without=traces %t/bug.smt2 2>&1 | FileCheck %s --check-prefix=COARSE
; RUN: %{run} %t/parity.smt2 2>&1 | FileCheck %s --check-prefix=COARSE

;--- paths.smt2
; The error code tells the paths apart, so the balance is known on each.
; PATHS: {{^}}sat
; PATHS: define-fun paid
(declare-datatypes ((State 0)) (((state (owner Int) (balances (Array Int Int))))))
(declare-fun paid (Int State) Bool)
(assert (forall ((s State)) (=> (< (select (balances s) 7) 5) (paid 1 s))))
(assert (forall ((s State) (b Int))
  (=> (and (= b (select (balances s) 7)) (>= b 5))
      (paid 0 (state (owner s) (store (balances s) 7 0))))))
(assert (forall ((s State)) (=> (and (paid 0 s) (> (select (balances s) 7) 0)) false)))
(check-sat)

;--- loop.smt2
; A loop is unrolled a little, and then widened.
; LOOP: {{^}}sat
; LOOP: (<= 5 x
(declare-fun count (Int) Bool)
(assert (count 0))
(assert (forall ((x Int)) (=> (and (count x) (< x 100)) (count (+ x 1)))))
(assert (forall ((x Int)) (=> (and (count x) (< x 0)) false)))
(check-sat)

;--- bug.smt2
; BUG: {{^}}unsat
; BUG: :derives (sum 256)
(declare-fun byte (Int) Bool)
(declare-fun sum (Int) Bool)
(assert (forall ((x Int)) (=> (<= 0 x 255) (byte x))))
(assert (forall ((x Int)) (=> (byte x) (sum (+ x 1)))))
(assert (forall ((x Int)) (=> (and (sum x) (> x 255)) false)))
(check-sat)

;--- parity.smt2
; A widened case reaches the query, but no derivation does.
; COARSE: its cases are too coarse
(declare-fun even (Int) Bool)
(assert (even 0))
(assert (forall ((x Int)) (=> (even x) (even (+ x 2)))))
(assert (forall ((x Int)) (=> (and (even x) (= x 101)) false)))
(check-sat)
