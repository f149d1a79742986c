; expect: sat
; Two copies of one remainder loop start equal and take equal steps (model: the copies agree in every variable; checked with z3).
(set-logic HORN)
(define-sort W () (_ BitVec 32))
(declare-fun twin (W W Int W W Int) Bool)
(assert (forall ((x W) (m W)) (twin x m 0 x m 0)))
(assert (forall ((x W) (m W) (i Int) (y W) (n W) (j Int))
  (=> (and (twin x m i y n j) (< i 20) (< j 20))
      (twin (bvurem (bvmul x x) m) m (+ i 1) (bvurem (bvmul y y) n) n (+ j 1)))))
(assert (forall ((x W) (m W) (i Int) (y W) (n W) (j Int)) (=> (and (twin x m i y n j) (>= i 20) (not (= x y))) false)))
(check-sat)
; -----
; expect: unsat
; The second copy adds where the first multiplies.
(set-logic HORN)
(define-sort W () (_ BitVec 32))
(declare-fun twin (W W Int W W Int) Bool)
(assert (forall ((x W) (m W)) (twin x m 0 x m 0)))
(assert (forall ((x W) (m W) (i Int) (y W) (n W) (j Int))
  (=> (and (twin x m i y n j) (< i 20) (< j 20))
      (twin (bvurem (bvmul x x) m) m (+ i 1) (bvurem (bvadd y y) n) n (+ j 1)))))
(assert (forall ((x W) (m W) (i Int) (y W) (n W) (j Int)) (=> (and (twin x m i y n j) (>= i 20) (not (= x y))) false)))
(check-sat)
; RUN: %expect --engine=learn
