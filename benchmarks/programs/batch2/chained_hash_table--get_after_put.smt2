; expect: unsat
; A put changes the binding of its key and of no other.
(set-logic ALL)
(declare-datatype Lst (par (T) ((nil) (cons (hd T) (tl (Lst T))))))
(declare-datatype Opt (par (T) ((none) (some (val T)))))
(declare-datatype Pair ((pair (key Int) (value Int))))
(declare-datatype Table ((table (buckets (Array Int (Lst Pair))) (width Int) (entries Int))))
(define-fun-rec assoc ((k Int) (b (Lst Pair))) (Opt Int)
  (match b ((nil (as none (Opt Int))) ((cons p r) (ite (= (key p) k) (some (value p)) (assoc k r))))))
(define-fun slot ((k Int) (t Table)) Int (ite (> (width t) 0) (mod k (width t)) 0))
(define-fun get ((k Int) (t Table)) (Opt Int) (assoc k (select (buckets t) (slot k t))))
(define-fun-rec upsert ((k Int) (v Int) (b (Lst Pair))) (Lst Pair)
  (match b
    ((nil (cons (pair k v) (as nil (Lst Pair))))
      ((cons p r) (ite (= (key p) k) (cons (pair k v) r) (cons p (upsert k v r)))))))
(define-fun put ((k Int) (v Int) (t Table)) Table
  (let ((i (slot k t)))
    (table (store (buckets t) i (upsert k v (select (buckets t) i)))
      (width t)
      (+ (entries t) (ite (= (get k t) (as none (Opt Int))) 1 0)))))
(assert (not (forall ((t Table) (k Int) (v Int) (j Int)) (= (get j (put k v t)) (ite (= j k) (some v) (get j t))))))
(check-sat)
