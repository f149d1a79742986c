; expect: unsat
; Compacting sorted segments changes no read.
(set-logic ALL)
(declare-datatype Lst (par (T) ((nil) (cons (hd T) (tl (Lst T))))))
(declare-datatype Opt (par (T) ((none) (some (val T)))))
(declare-datatype Cell ((Tombstone) (Live (payload Int))))
(declare-datatype Rec ((record (key Int) (cell Cell))))
(define-fun-rec increasing ((xs (Lst Int))) Bool
  (match xs ((nil true) ((cons x r) (match r ((nil true) ((cons y t) (and (< x y) (increasing r)))))))))
(define-fun-rec keys ((seg (Lst Rec))) (Lst Int)
  (match seg ((nil (as nil (Lst Int))) ((cons x r) (cons (key x) (keys r))))))
(define-fun-rec all_sorted ((segs (Lst (Lst Rec)))) Bool
  (match segs ((nil true) ((cons s r) (and (increasing (keys s)) (all_sorted r))))))
(define-fun-rec probe ((k Int) (seg (Lst Rec))) (Opt Cell)
  (match seg
    ((nil (as none (Opt Cell)))
      ((cons x r) (ite (= k (key x)) (some (cell x)) (ite (< k (key x)) (as none (Opt Cell)) (probe k r)))))))
(define-fun-rec read ((k Int) (segs (Lst (Lst Rec)))) Cell
  (match segs ((nil Tombstone) ((cons s r) (match (probe k s) ((none (read k r)) ((some c) c)))))))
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
(assert (not (forall ((segs (Lst (Lst Rec))) (k Int)) (=> (all_sorted segs) (= (read k (compact segs)) (read k segs))))))
(check-sat)
