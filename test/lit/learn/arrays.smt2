; RUN: %expect --engine=learn
(set-logic HORN)
(define-sort Cells () (Array Int Int))
; -----
; expect: sat
; One index relates the cells from the two ends.
(declare-fun copy (Cells Cells Int Int) Bool)
(assert (forall ((a Cells) (b Cells) (n Int)) (copy a b 0 n)))
(assert (forall ((a Cells) (b Cells) (i Int) (n Int) (j Int))
  (=> (and (copy a b i n) (< i n) (= (+ i j 1) n))
      (copy a (store b i (select a j)) (+ i 1) n))))
(assert (forall ((a Cells) (b Cells) (i Int) (n Int) (k Int))
  (=> (and (copy a b i n) (<= n i) (<= 0 k) (< k n))
      (= (select b k) (select a (- n k 1))))))
(check-sat)
; -----
; expect: sat
; Order is about two cells.
(declare-fun log (Cells Int) Bool)
(assert (forall ((a Cells)) (log a 1)))
(assert (forall ((a Cells) (n Int) (v Int))
  (=> (and (log a n) (<= (select a (- n 1)) v)) (log (store a n v) (+ n 1)))))
(assert (forall ((a Cells) (n Int) (j Int) (k Int))
  (=> (and (log a n) (<= 0 j k) (< k n)) (<= (select a j) (select a k)))))
(check-sat)
; -----
; expect: sat
; An array of arrays.
(declare-fun grid ((Array Int Cells)) Bool)
(assert (grid ((as const (Array Int Cells)) ((as const Cells) 0))))
(assert (forall ((g (Array Int Cells)) (i Int) (j Int))
  (=> (grid g) (grid (store g i (store (select g i) j (+ (select (select g j) i) 1)))))))
(assert (forall ((g (Array Int Cells)) (i Int) (j Int))
  (=> (grid g) (<= 0 (select (select g i) j)))))
(check-sat)
; -----
; expect: unsat
; The bug needs a large array, which one value fills.
(declare-fun fill (Cells Int) Bool)
(assert (forall ((a Cells)) (fill a 0)))
(assert (forall ((a Cells) (i Int) (v Int))
  (=> (and (fill a i) (< i 3000)) (fill (store a i v) (+ i 1)))))
(assert (forall ((a Cells)) (not (fill a 3000))))
(check-sat)
; -----
; expect: sat
; Stores of the default, or in another order, make no other array.
(define-fun zeros () Cells ((as const Cells) 0))
(declare-fun holds (Cells Cells Int) Bool)
(assert (holds (store zeros 0 0) (store (store (store zeros 2 7) 1 5) 2 6) 0))
(assert (forall ((a Cells) (b Cells) (i Int))
  (=> (and (holds a b i) (< i 0)) (holds (store a i 1) b (+ i 1)))))
(assert (forall ((a Cells) (b Cells) (i Int))
  (=> (holds a b i)
      (and (= a (store zeros i i)) (= b (store (store zeros (+ i 1) 5) (+ i 2) 6))))))
(check-sat)
