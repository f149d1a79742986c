; RUN: catalia-opt %s --insert-admissibility --emit=smt2 --split-input-file | FileCheck %s --check-prefixes=CHECK,FEW
; RUN: catalia-opt %s --insert-admissibility=all --insert-admissibility --emit=smt2 --split-input-file | FileCheck %s --check-prefixes=CHECK,ALL

; CHECK: (=> (admissible_Nat n) (le Z n))
; FEW: (=> (le m n) (le (S m) (S n)))
; ALL: (=> (and (le m n) (admissible_Nat m) (admissible_Nat n)) (le (S m) (S n)))
; CHECK: (assert (admissible_Nat Z))
; CHECK: (=> (admissible_Nat [[P:[a-z_0-9]+]]) (admissible_Nat (S [[P]])))
(declare-datatype Nat ((Z) (S (pred Nat))))
(declare-fun le (Nat Nat) Bool)
(assert (forall ((n Nat)) (le Z n)))
(assert (forall ((m Nat) (n Nat)) (=> (le m n) (le (S m) (S n)))))
; -----
; CHECK-LABEL: (declare-fun plain
; CHECK-NOT: admissible
(declare-fun plain (Int) Bool)
(assert (forall ((n Int)) (plain n)))
