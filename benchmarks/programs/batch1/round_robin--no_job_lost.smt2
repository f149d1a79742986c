; expect: unsat
; At any time each job is either ready or finished, as often as it was submitted.
(set-logic ALL)
(declare-datatype Lst (par (T) ((nil) (cons (hd T) (tl (Lst T))))))
(declare-datatype Job ((job (pid Int) (work Int))))
(declare-datatype Cpu ((cpu (ready (Lst Job)) (finished (Lst Int)) (clock Int))))
(define-fun-rec snoc_job ((xs (Lst Job)) (y Job)) (Lst Job)
  (match xs ((nil (cons y (as nil (Lst Job)))) ((cons x r) (cons x (snoc_job r y))))))
(define-fun slice ((quantum Int) (c Cpu)) Cpu
  (match (ready c)
    ((nil c)
      ((cons j r)
        (ite (<= (work j) quantum)
          (cpu r (cons (pid j) (finished c)) (+ (clock c) (work j)))
          (cpu (snoc_job r (job (pid j) (- (work j) quantum))) (finished c) (+ (clock c) quantum)))))))
(define-fun-rec run ((n Int) (quantum Int) (c Cpu)) Cpu (ite (<= n 0) c (run (- n 1) quantum (slice quantum c))))
(define-fun-rec count ((y Int) (xs (Lst Int))) Int
  (match xs ((nil 0) ((cons x r) (+ (ite (= x y) 1 0) (count y r))))))
(define-fun-rec pids ((js (Lst Job))) (Lst Int)
  (match js ((nil (as nil (Lst Int))) ((cons j r) (cons (pid j) (pids r))))))
(assert (not (forall ((n Int) (q Int) (js (Lst Job)) (p Int))
      (let ((c (run n q (cpu js (as nil (Lst Int)) 0))))
        (= (+ (count p (pids (ready c))) (count p (finished c))) (count p (pids js)))))))
(check-sat)
