; expect: unsat
; Handling the same AppendEntries message twice is the same as handling it once.
(set-logic ALL)
(declare-datatype Lst (par (T) ((nil) (cons (hd T) (tl (Lst T))))))
(declare-datatype Opt (par (T) ((none) (some (val T)))))
(declare-datatype Entry ((entry (term Int) (command Int))))
(define-fun-rec nth_entry ((xs (Lst Entry)) (i Int)) (Opt Entry)
  (match xs ((nil (as none (Opt Entry))) ((cons x r) (ite (= i 0) (some x) (nth_entry r (- i 1)))))))
(define-fun accepts ((prev Int) (prev_term Int) (mine (Lst Entry))) Bool
  (or (= prev 0) (match (nth_entry mine (- prev 1)) ((none false) ((some e) (= (term e) prev_term))))))
(define-fun-rec append_entry ((xs (Lst Entry)) (ys (Lst Entry))) (Lst Entry)
  (match xs ((nil ys) ((cons x r) (cons x (append_entry r ys))))))
(define-fun-rec take_entry ((n Int) (xs (Lst Entry))) (Lst Entry)
  (match xs
    ((nil (as nil (Lst Entry))) ((cons x r) (ite (<= n 0) (as nil (Lst Entry)) (cons x (take_entry (- n 1) r)))))))
(define-fun-rec reconcile ((mine (Lst Entry)) (sent (Lst Entry))) (Lst Entry)
  (match sent
    ((nil mine)
      ((cons e r) (match mine ((nil sent) ((cons m t) (ite (= (term m) (term e)) (cons m (reconcile t r)) sent))))))))
(define-fun-rec drop_entry ((n Int) (xs (Lst Entry))) (Lst Entry)
  (match xs ((nil (as nil (Lst Entry))) ((cons x r) (ite (<= n 0) xs (drop_entry (- n 1) r))))))
(define-fun append_entries ((prev Int) (prev_term Int) (sent (Lst Entry)) (mine (Lst Entry))) (Lst Entry)
  (ite (accepts prev prev_term mine)
    (append_entry (take_entry prev mine) (reconcile (drop_entry prev mine) sent))
    mine))
(assert (not (forall ((prev Int) (pt Int) (sent (Lst Entry)) (mine (Lst Entry)))
      (let ((once (append_entries prev pt sent mine))) (= (append_entries prev pt sent once) once)))))
(check-sat)
