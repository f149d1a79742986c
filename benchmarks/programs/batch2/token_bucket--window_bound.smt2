; expect: unsat
; In any window the admitted cost is at most the burst plus two tokens per tick.
(set-logic ALL)
(declare-datatype Lst (par (T) ((nil) (cons (hd T) (tl (Lst T))))))
(declare-datatype Req ((req (time Int) (cost Int))))
(declare-datatype Bucket ((bucket (tokens Int) (stamp Int))))
(define-fun-rec sorted ((xs (Lst Int))) Bool
  (match xs ((nil true) ((cons x r) (match r ((nil true) ((cons y t) (and (<= x y) (sorted r)))))))))
(define-fun-rec times ((rs (Lst Req))) (Lst Int)
  (match rs ((nil (as nil (Lst Int))) ((cons q r) (cons (time q) (times r))))))
(define-fun-rec cost_between ((lo Int) (hi Int) (rs (Lst Req))) Int
  (match rs ((nil 0) ((cons q r) (+ (ite (<= lo (time q) hi) (cost q) 0) (cost_between lo hi r))))))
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
(assert (not (forall ((burst Int) (rs (Lst Req)) (lo Int) (hi Int))
      (=> (and (>= burst 0) (<= lo hi) (sorted (cons 0 (times rs))))
        (<= (cost_between lo hi (admitted burst rs (bucket burst 0))) (+ burst (* 2 (- hi lo))))))))
(check-sat)
