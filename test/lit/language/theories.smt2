; RUN: %expect
; -----
; expect: sat
(declare-fun p ((Array Int Int) Int) Bool)
(assert (forall ((a (Array Int Int))) (p (store a 0 1) 1)))
(assert (forall ((a (Array Int Int)) (i Int)) (=> (p a i) (p (store a i i) (+ i 1)))))
(assert (forall ((a (Array Int Int)) (i Int)) (=> (p a i) (= (select a 0) 1))))
(check-sat)
; -----
; expect: sat
; The invariant needs a quantifier.
(declare-fun fill ((Array Int Int) Int) Bool)
(assert (forall ((a (Array Int Int))) (fill a 0)))
(assert (forall ((a (Array Int Int)) (i Int)) (=> (fill a i) (fill (store a i 7) (+ i 1)))))
(assert (forall ((a (Array Int Int)) (i Int) (j Int))
  (=> (and (fill a i) (<= 0 j) (< j i)) (= (select a j) 7))))
(check-sat)
; -----
; expect: unsat
; Arrays of records of arrays, as for Solidity.
(declare-datatypes ((|uint[]| 0)) (((|uint[]| (|uint[].data| (Array Int Int)) (|uint[].length| Int)))))
(declare-fun p ((Array Int |uint[]|)) Bool)
(assert (p ((as const (Array Int |uint[]|)) (|uint[]| ((as const (Array Int Int)) 0) 0))))
(assert (forall ((m (Array Int |uint[]|)) (k Int))
  (=> (p m) (p (store m k (|uint[]| (store (|uint[].data| (select m k)) 0 k) 1))))))
(assert (forall ((m (Array Int |uint[]|))) (=> (p m) (< (select (|uint[].data| (select m 3)) 0) 3))))
(check-sat)
; -----
; expect: unsat
; Arrays indexed by Bool, by a datatype and by an array.
(declare-datatype Colour ((red) (green)))
(declare-fun p ((Array Bool Int) (Array Colour Bool) (Array (Array Int Int) Int)) Bool)
(assert (forall ((a (Array Bool Int)) (b (Array Colour Bool)) (c (Array (Array Int Int) Int)) (k (Array Int Int)))
  (=> (and (< (select a true) (select a false)) (xor (select b red) (select b green)) (= (select c k) 4))
      (p a b c))))
(assert (forall ((a (Array Bool Int)) (b (Array Colour Bool)) (c (Array (Array Int Int) Int)))
  (=> (p a b c) (select b red))))
(check-sat)
; -----
; expect: sat
(declare-fun p (Real) Bool)
(assert (p 1))
(assert (forall ((x Real)) (=> (p x) (p (/ x 2)))))
(assert (forall ((x Real)) (=> (p x) (and (< 0 x) (<= x 1.0)))))
(check-sat)
; -----
; expect: unsat
(declare-fun p (Real Int) Bool)
(assert (p (- 0.25) 0))
(assert (forall ((x Real) (n Int)) (=> (p x n) (p (+ x (/ 1 3)) (+ n 1)))))
(assert (forall ((x Real) (n Int)) (=> (and (p x n) (not (is_int x))) (< (to_int x) 1))))
(check-sat)
; -----
; expect: sat
(declare-fun p ((_ BitVec 8)) Bool)
(assert (p #x00))
(assert (forall ((x (_ BitVec 8))) (=> (and (p x) (bvult x (_ bv5 8))) (p (bvadd x #x01)))))
(assert (forall ((x (_ BitVec 8))) (=> (p x) (bvuge #b00000101 x))))
(check-sat)
; -----
; expect: unsat
(declare-datatype Word ((word (bits (_ BitVec 4)))))
(declare-fun p (Word) Bool)
(assert (p (word #x3)))
(assert (forall ((w Word)) (=> (p w) (p (word ((_ rotate_left 1) (bits w)))))))
(assert (forall ((w Word)) (=> (p w) (bvsge ((_ sign_extend 4) (bits w)) #x00))))
(check-sat)
