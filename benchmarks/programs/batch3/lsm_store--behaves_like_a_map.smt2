; expect: unsat
; With any flushes and compactions in between, reads agree with a plain map.
(set-logic ALL)
(declare-datatype Lst (par (T) ((nil) (cons (hd T) (tl (Lst T))))))
(declare-datatype Opt (par (T) ((none) (some (val T)))))
(declare-datatype Cell ((Tombstone) (Live (payload Int))))
(declare-datatype Rec ((record (key Int) (cell Cell))))
(declare-datatype Op ((Put (put_key Int) (put_value Int)) (Delete (del_key Int)) (Flush) (Compact)))
(define-fun-rec probe ((k Int) (seg (Lst Rec))) (Opt Cell)
  (match seg
    ((nil (as none (Opt Cell)))
      ((cons x r) (ite (= k (key x)) (some (cell x)) (ite (< k (key x)) (as none (Opt Cell)) (probe k r)))))))
(define-fun-rec read ((k Int) (segs (Lst (Lst Rec)))) Cell
  (match segs ((nil Tombstone) ((cons s r) (match (probe k s) ((none (read k r)) ((some c) c)))))))
(define-fun-rec write ((k Int) (c Cell) (seg (Lst Rec))) (Lst Rec)
  (match seg
    ((nil (cons (record k c) (as nil (Lst Rec))))
      ((cons x r)
        (ite (< k (key x)) (cons (record k c) seg) (ite (= k (key x)) (cons (record k c) r) (cons x (write k c r))))))))
(define-fun log_write ((k Int) (c Cell) (segs (Lst (Lst Rec)))) (Lst (Lst Rec))
  (match segs
    ((nil (cons (write k c (as nil (Lst Rec))) (as nil (Lst (Lst Rec))))) ((cons s r) (cons (write k c s) r)))))
(define-fun-rec purge ((seg (Lst Rec))) (Lst Rec)
  (match seg ((nil (as nil (Lst Rec))) ((cons x r) (ite (= (cell x) Tombstone) (purge r) (cons x (purge r)))))))
(define-fun-rec merge ((newer (Lst Rec)) (older (Lst Rec))) (Lst Rec)
  (match newer
    ((nil older)
      ((cons x r)
        (match older
          ((nil newer)
            ((cons y t)
              (ite (< (key x) (key y))
                (cons x (merge r older))
                (ite (= (key x) (key y)) (cons x (merge r t)) (cons y (merge newer t)))))))))))
(define-fun compact ((segs (Lst (Lst Rec)))) (Lst (Lst Rec))
  (match segs
    ((nil segs)
      ((cons a r)
        (match r
          ((nil segs) ((cons b t) (cons (ite (= t (as nil (Lst (Lst Rec)))) (purge (merge a b)) (merge a b)) t))))))))
(define-fun-rec run ((ops (Lst Op)) (segs (Lst (Lst Rec)))) (Lst (Lst Rec))
  (match ops
    ((nil segs)
      ((cons o r)
        (run r
          (match o
            (((Put k v) (log_write k (Live v) segs))
              ((Delete k) (log_write k Tombstone segs))
              (Flush (cons (as nil (Lst Rec)) segs))
              (Compact (compact segs)))))))))
(define-fun-rec model ((ops (Lst Op)) (m (Array Int Cell))) (Array Int Cell)
  (match ops
    ((nil m)
      ((cons o r)
        (model r (match o (((Put k v) (store m k (Live v))) ((Delete k) (store m k Tombstone)) (other m))))))))
(assert (not (forall ((ops (Lst Op)) (k Int))
      (= (read k (run ops (as nil (Lst (Lst Rec))))) (select (model ops ((as const (Array Int Cell)) Tombstone)) k)))))
(check-sat)
