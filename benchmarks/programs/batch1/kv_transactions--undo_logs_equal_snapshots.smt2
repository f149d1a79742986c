; expect: unsat
; Nested transactions with undo logs behave like nested transactions with full snapshots.
(set-logic ALL)
(declare-datatype Lst (par (T) ((nil) (cons (hd T) (tl (Lst T))))))
(declare-datatype Cmd ((Write (w_key Int) (w_value Int)) (Incr (i_key Int)) (Begin) (Commit) (Rollback)))
(declare-datatype Undo ((undo (u_key Int) (u_old Int))))
(declare-datatype Db ((db (table (Array Int Int)) (logs (Lst (Lst Undo))))))
(declare-datatype Model ((model (current (Array Int Int)) (snapshots (Lst (Array Int Int))))))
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
(define-fun-rec drop_array_int_int ((n Int) (xs (Lst (Array Int Int)))) (Lst (Array Int Int))
  (match xs ((nil (as nil (Lst (Array Int Int)))) ((cons x r) (ite (<= n 0) xs (drop_array_int_int (- n 1) r))))))
(define-fun model_step ((c Cmd) (m Model)) Model
  (match c
    (((Write k v) (model (store (current m) k v) (snapshots m)))
      ((Incr k) (model (store (current m) k (+ (select (current m) k) 1)) (snapshots m)))
      (Begin (model (current m) (cons (current m) (snapshots m))))
      (Commit (model (current m) (drop_array_int_int 1 (snapshots m))))
      (Rollback (match (snapshots m) ((nil m) ((cons s r) (model s r))))))))
(define-fun-rec model_run ((cs (Lst Cmd)) (m Model)) Model
  (match cs ((nil m) ((cons c r) (model_run r (model_step c m))))))
(assert (not (forall ((cs (Lst Cmd)) (t (Array Int Int)) (k Int))
      (= (select (table (run cs (db t (as nil (Lst (Lst Undo)))))) k)
        (select (current (model_run cs (model t (as nil (Lst (Array Int Int)))))) k)))))
(check-sat)
