; expect: unsat
; Given as many slices as units of work, the queue empties and the clock shows the total work.
(set-logic ALL)
(declare-datatype Lst (par (T) ((nil) (cons (hd T) (tl (Lst T))))))
(declare-datatype Job ((job (pid Int) (work Int))))
(declare-datatype Cpu ((cpu (ready (Lst Job)) (finished (Lst Int)) (clock Int))))
(define-fun-rec all_positive ((js (Lst Job))) Bool
  (match js ((nil true) ((cons j r) (and (> (work j) 0) (all_positive r))))))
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
(define-fun-rec backlog ((js (Lst Job))) Int (match js ((nil 0) ((cons j r) (+ (work j) (backlog r))))))
(assert (not (forall ((q Int) (js (Lst Job)))
      (=> (and (> q 0) (all_positive js))
        (let ((c (run (backlog js) q (cpu js (as nil (Lst Int)) 0))))
          (and (= (ready c) (as nil (Lst Job))) (= (clock c) (backlog js))))))))
(check-sat)
