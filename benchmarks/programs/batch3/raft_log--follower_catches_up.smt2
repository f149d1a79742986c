; expect: unsat
; Under log matching, an accepted message makes the follower agree with the leader up to its last entry.
(set-logic ALL)
(declare-datatype Lst (par (T) ((nil) (cons (hd T) (tl (Lst T))))))
(declare-datatype Opt (par (T) ((none) (some (val T)))))
(declare-datatype Entry ((entry (term Int) (command Int))))
(define-fun-rec no_common_term ((a (Lst Entry)) (b (Lst Entry))) Bool
  (match a
    ((nil true)
      ((cons x r) (match b ((nil true) ((cons y t) (and (distinct (term x) (term y)) (no_common_term r t)))))))))
(define-fun-rec logs_match ((a (Lst Entry)) (b (Lst Entry))) Bool
  (match a
    ((nil true)
      ((cons x r) (match b ((nil true) ((cons y t) (ite (= x y) (logs_match r t) (no_common_term a b)))))))))
(define-fun-rec len_entry ((xs (Lst Entry))) Int (match xs ((nil 0) ((cons x r) (+ 1 (len_entry r))))))
(define-fun-rec nth_entry ((xs (Lst Entry)) (i Int)) (Opt Entry)
  (match xs ((nil (as none (Opt Entry))) ((cons x r) (ite (= i 0) (some x) (nth_entry r (- i 1)))))))
(define-fun accepts ((prev Int) (prev_term Int) (mine (Lst Entry))) Bool
  (or (= prev 0) (match (nth_entry mine (- prev 1)) ((none false) ((some e) (= (term e) prev_term))))))
(define-fun term_at ((i Int) (es (Lst Entry))) Int (match (nth_entry es (- i 1)) ((none 0) ((some e) (term e)))))
(define-fun-rec take_entry ((n Int) (xs (Lst Entry))) (Lst Entry)
  (match xs
    ((nil (as nil (Lst Entry))) ((cons x r) (ite (<= n 0) (as nil (Lst Entry)) (cons x (take_entry (- n 1) r)))))))
(define-fun-rec append_entry ((xs (Lst Entry)) (ys (Lst Entry))) (Lst Entry)
  (match xs ((nil ys) ((cons x r) (cons x (append_entry r ys))))))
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
(define-fun replicate ((prev Int) (n Int) (leader (Lst Entry)) (mine (Lst Entry))) (Lst Entry)
  (append_entries prev (term_at prev leader) (take_entry n (drop_entry prev leader)) mine))
(assert (not (forall ((prev Int) (n Int) (leader (Lst Entry)) (mine (Lst Entry)))
      (=> (and (logs_match leader mine)
          (>= prev 0)
          (>= n 0)
          (<= (+ prev n) (len_entry leader))
          (accepts prev (term_at prev leader) mine))
        (= (take_entry (+ prev n) (replicate prev n leader mine)) (take_entry (+ prev n) leader))))))
(check-sat)
