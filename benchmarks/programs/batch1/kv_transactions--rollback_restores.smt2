; expect: unsat
; Begin, any writes and a rollback leave the database as it was.
(set-logic ALL)
(declare-datatype Lst (par (T) ((nil) (cons (hd T) (tl (Lst T))))))
(declare-datatype Cmd ((Write (w_key Int) (w_value Int)) (Incr (i_key Int)) (Begin) (Commit) (Rollback)))
(declare-datatype Undo ((undo (u_key Int) (u_old Int))))
(declare-datatype Db ((db (table (Array Int Int)) (logs (Lst (Lst Undo))))))
(define-fun-rec only_writes ((cs (Lst Cmd))) Bool
  (match cs ((nil true) ((cons c r) (and (or ((_ is Write) c) ((_ is Incr) c)) (only_writes r))))))
(define-fun write ((k Int) (v Int) (d Db)) Db
  (db (store (table d) k v)
    (match (logs d) ((nil (as nil (Lst (Lst Undo)))) ((cons l r) (cons (cons (undo k (select (table d) k)) l) r))))))
(define-fun-rec append_undo ((xs (Lst Undo)) (ys (Lst Undo))) (Lst Undo)
  (match xs ((nil ys) ((cons x r) (cons x (append_undo r ys))))))
(define-fun-rec unwind ((l (Lst Undo)) (t (Array Int Int))) (Array Int Int)
  (match l ((nil t) ((cons u r) (unwind r (store t (u_key u) (u_old u)))))))
(define-fun step ((c Cmd) (d Db)) Db
  (match c
    (((Write k v) (write k v d))
      ((Incr k) (write k (+ (select (table d) k) 1) d))
      (Begin (db (table d) (cons (as nil (Lst Undo)) (logs d))))
      (Commit (match (logs d)
          ((nil d)
            ((cons l r)
              (match r
                ((nil (db (table d) (as nil (Lst (Lst Undo)))))
                  ((cons outer t) (db (table d) (cons (append_undo l outer) t)))))))))
      (Rollback (match (logs d) ((nil d) ((cons l r) (db (unwind l (table d)) r))))))))
(define-fun-rec run ((cs (Lst Cmd)) (d Db)) Db (match cs ((nil d) ((cons c r) (run r (step c d))))))
(assert (not (forall ((cs (Lst Cmd)) (d Db)) (=> (only_writes cs) (= (step Rollback (run cs (step Begin d))) d)))))
(check-sat)
