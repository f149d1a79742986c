; expect: sat
; Reachable jobs only hold non-negative fields, so the matched cost is never negative.
(set-logic HORN)
(declare-datatypes ((Job 0)) (((idle) (busy (ticks Int)) (done (spent Int) (bonus Int)))))
(declare-fun stage (Job) Bool)
(assert (stage idle))
(assert (forall ((j Job))
  (=> (stage j)
      (stage (match j ((idle (busy 0))
                       ((busy t) (ite (< t 50) (busy (+ t 1)) (done t 2)))
                       ((done s b) idle)))))))
(assert (forall ((j Job))
  (=> (stage j) (>= (match j ((idle 0) ((busy t) t) ((done s b) (+ s b)))) 0))))
(check-sat)
; RUN: %expect
