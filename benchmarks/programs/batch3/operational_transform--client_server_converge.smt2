; expect: unsat
; A client with one pending edit and a server with a history end with the same document.
(set-logic ALL)
(declare-datatype Lst (par (T) ((nil) (cons (hd T) (tl (Lst T))))))
(declare-datatype Edit ((Ins (ins_at Int) (ins_char Int)) (Del (del_at Int)) (Noop)))
(define-fun-rec len ((xs (Lst Int))) Int (match xs ((nil 0) ((cons x r) (+ 1 (len r))))))
(define-fun fits ((e Edit) (d (Lst Int))) Bool
  (match e (((Ins i c) (<= 0 i (len d))) ((Del i) (and (<= 0 i) (< i (len d)))) (Noop true))))
(define-fun-rec insert_at ((i Int) (c Int) (d (Lst Int))) (Lst Int)
  (match d
    ((nil (cons c (as nil (Lst Int)))) ((cons x r) (ite (<= i 0) (cons c d) (cons x (insert_at (- i 1) c r)))))))
(define-fun-rec delete_at ((i Int) (d (Lst Int))) (Lst Int)
  (match d ((nil (as nil (Lst Int))) ((cons x r) (ite (= i 0) r (cons x (delete_at (- i 1) r)))))))
(define-fun perform ((e Edit) (d (Lst Int))) (Lst Int)
  (match e (((Ins i c) (insert_at i c d)) ((Del i) (delete_at i d)) (Noop d))))
(define-fun-rec all_fit ((es (Lst Edit)) (d (Lst Int))) Bool
  (match es ((nil true) ((cons e r) (and (fits e d) (all_fit r (perform e d)))))))
(define-fun transform ((e Edit) (seen Edit) (wins Bool)) Edit
  (match e
    ((Noop e)
      ((Ins i c)
        (match seen
          ((Noop e)
            ((Ins j x) (ite (or (< i j) (and (= i j) wins)) e (Ins (+ i 1) c)))
            ((Del j) (ite (<= i j) e (Ins (- i 1) c))))))
      ((Del i)
        (match seen
          ((Noop e)
            ((Ins j x) (ite (< i j) e (Del (+ i 1))))
            ((Del j) (ite (< i j) e (ite (= i j) Noop (Del (- i 1)))))))))))
(define-fun-rec rebase ((e Edit) (history (Lst Edit))) Edit
  (match history ((nil e) ((cons h r) (rebase (transform e h false) r)))))
(define-fun-rec perform_all ((es (Lst Edit)) (d (Lst Int))) (Lst Int)
  (match es ((nil d) ((cons e r) (perform_all r (perform e d))))))
(define-fun-rec catch_up ((e Edit) (history (Lst Edit))) (Lst Edit)
  (match history
    ((nil (as nil (Lst Edit))) ((cons h r) (cons (transform h e true) (catch_up (transform e h false) r))))))
(assert (not (forall ((e Edit) (history (Lst Edit)) (d (Lst Int)))
      (=> (and (fits e d) (all_fit history d))
        (= (perform (rebase e history) (perform_all history d)) (perform_all (catch_up e history) (perform e d)))))))
(check-sat)
