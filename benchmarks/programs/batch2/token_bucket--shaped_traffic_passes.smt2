; expect: unsat
; Traffic that passed one limiter passes an identical second one unchanged.
(set-logic ALL)
(declare-datatype Lst (par (T) ((nil) (cons (hd T) (tl (Lst T))))))
(declare-datatype Req ((req (time Int) (cost Int))))
(declare-datatype Bucket ((bucket (tokens Int) (stamp Int))))
(define-fun-rec sorted ((xs (Lst Int))) Bool
  (match xs ((nil true) ((cons x r) (match r ((nil true) ((cons y t) (and (<= x y) (sorted r)))))))))
(define-fun-rec times ((rs (Lst Req))) (Lst Int)
  (match rs ((nil (as nil (Lst Int))) ((cons q r) (cons (time q) (times r))))))
(define-fun imin ((a Int) (b Int)) Int (ite (< a b) a b))
(define-fun refill ((burst Int) (t Int) (b Bucket)) Bucket
  (ite (> t (stamp b)) (bucket (imin burst (+ (tokens b) (* 2 (- t (stamp b))))) t) b))
(define-fun-rec admitted ((burst Int) (rs (Lst Req)) (b Bucket)) (Lst Req)
  (match rs
    ((nil (as nil (Lst Req)))
      ((cons q r)
        (let ((c (refill burst (time q) b)))
          (ite (<= 1 (cost q) (tokens c))
            (cons q (admitted burst r (bucket (- (tokens c) (cost q)) (stamp c))))
            (admitted burst r c)))))))
(assert (not (forall ((burst Int) (rs (Lst Req)))
      (=> (sorted (cons 0 (times rs)))
        (let ((ok (admitted burst rs (bucket burst 0)))) (= (admitted burst ok (bucket burst 0)) ok))))))
(check-sat)
