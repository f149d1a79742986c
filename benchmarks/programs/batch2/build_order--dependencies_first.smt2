; expect: unsat
; The schedule builds each target once, after all its dependencies.
(set-logic ALL)
(declare-datatype Lst (par (T) ((nil) (cons (hd T) (tl (Lst T))))))
(declare-datatype Rule ((rule (target Int) (deps (Lst Int)))))
(define-fun-rec mem ((y Int) (xs (Lst Int))) Bool (match xs ((nil false) ((cons x r) (or (= x y) (mem y r))))))
(define-fun-rec all_in ((xs (Lst Int)) (done (Lst Int))) Bool
  (match xs ((nil true) ((cons x r) (and (mem x done) (all_in r done))))))
(define-fun-rec runnable ((plan (Lst Rule)) (done (Lst Int))) Bool
  (match plan ((nil true) ((cons x r) (and (all_in (deps x) done) (runnable r (cons (target x) done)))))))
(define-fun-rec targets ((rs (Lst Rule))) (Lst Int)
  (match rs ((nil (as nil (Lst Int))) ((cons x r) (cons (target x) (targets r))))))
(define-fun-rec snoc_rule ((xs (Lst Rule)) (y Rule)) (Lst Rule)
  (match xs ((nil (cons y (as nil (Lst Rule)))) ((cons x r) (cons x (snoc_rule r y))))))
(define-fun-rec pass ((rs (Lst Rule)) (plan (Lst Rule))) (Lst Rule)
  (match rs
    ((nil plan)
      ((cons x r)
        (pass r
          (ite (and (not (mem (target x) (targets plan))) (all_in (deps x) (targets plan))) (snoc_rule plan x) plan))))))
(define-fun-rec passes ((n Int) (rs (Lst Rule)) (plan (Lst Rule))) (Lst Rule)
  (ite (<= n 0) plan (passes (- n 1) rs (pass rs plan))))
(define-fun-rec len_rule ((xs (Lst Rule))) Int (match xs ((nil 0) ((cons x r) (+ 1 (len_rule r))))))
(define-fun schedule ((rs (Lst Rule))) (Lst Rule) (passes (len_rule rs) rs (as nil (Lst Rule))))
(define-fun-rec nodup ((xs (Lst Int))) Bool (match xs ((nil true) ((cons x r) (and (not (mem x r)) (nodup r))))))
(assert (not (forall ((rs (Lst Rule))) (and (runnable (schedule rs) (as nil (Lst Int))) (nodup (targets (schedule rs)))))))
(check-sat)
