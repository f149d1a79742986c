; expect: unsat
; Whatever is requested, no two accepted bookings overlap.
(set-logic ALL)
(declare-datatype Lst (par (T) ((nil) (cons (hd T) (tl (Lst T))))))
(declare-datatype Slot ((slot (from Int) (until Int))))
(define-fun overlap ((a Slot) (b Slot)) Bool (and (< (from a) (until b)) (< (from b) (until a))))
(define-fun-rec clashes ((s Slot) (day (Lst Slot))) Bool
  (match day ((nil false) ((cons x r) (or (overlap s x) (clashes s r))))))
(define-fun-rec no_clash ((day (Lst Slot))) Bool
  (match day ((nil true) ((cons x r) (and (not (clashes x r)) (no_clash r))))))
(define-fun-rec book ((s Slot) (day (Lst Slot))) (Lst Slot)
  (match day
    ((nil (cons s (as nil (Lst Slot))))
      ((cons x r) (ite (<= (until s) (from x)) (cons s day) (ite (<= (until x) (from s)) (cons x (book s r)) day))))))
(define-fun-rec book_all ((ss (Lst Slot)) (day (Lst Slot))) (Lst Slot)
  (match ss ((nil day) ((cons s r) (book_all r (ite (< (from s) (until s)) (book s day) day))))))
(assert (not (forall ((ss (Lst Slot))) (no_clash (book_all ss (as nil (Lst Slot)))))))
(check-sat)
