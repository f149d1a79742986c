; expect: unsat
; Redo cancels undo, as far as the history reaches.
(set-logic ALL)
(declare-datatype Lst (par (T) ((nil) (cons (hd T) (tl (Lst T))))))
(declare-datatype Buf ((buf (before (Lst Int)) (behind (Lst Int)))))
(declare-datatype Editor ((editor (now Buf) (past (Lst Buf)) (future (Lst Buf)))))
(define-fun-rec len_buf ((xs (Lst Buf))) Int (match xs ((nil 0) ((cons x r) (+ 1 (len_buf r))))))
(define-fun-rec redo ((n Int) (e Editor)) Editor
  (ite (<= n 0) e (match (future e) ((nil e) ((cons b r) (redo (- n 1) (editor b (cons (now e) (past e)) r)))))))
(define-fun-rec undo ((n Int) (e Editor)) Editor
  (ite (<= n 0) e (match (past e) ((nil e) ((cons b r) (undo (- n 1) (editor b r (cons (now e) (future e)))))))))
(assert (not (forall ((n Int) (e Editor)) (=> (<= n (len_buf (past e))) (= (redo n (undo n e)) e)))))
(check-sat)
