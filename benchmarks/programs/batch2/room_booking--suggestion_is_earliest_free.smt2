; expect: unsat
; The suggested start is free, and every earlier start from the wished time on clashes.
(set-logic ALL)
(declare-datatype Lst (par (T) ((nil) (cons (hd T) (tl (Lst T))))))
(declare-datatype Slot ((slot (from Int) (until Int))))
(define-fun-rec in_order ((t Int) (day (Lst Slot))) Bool
  (match day ((nil true) ((cons x r) (and (<= t (from x)) (< (from x) (until x)) (in_order (until x) r))))))
(define-fun imax ((a Int) (b Int)) Int (ite (< a b) b a))
(define-fun-rec first_free ((t Int) (dur Int) (day (Lst Slot))) Int
  (match day ((nil t) ((cons x r) (ite (<= (+ t dur) (from x)) t (first_free (imax t (until x)) dur r))))))
(define-fun overlap ((a Slot) (b Slot)) Bool (and (< (from a) (until b)) (< (from b) (until a))))
(define-fun-rec clashes ((s Slot) (day (Lst Slot))) Bool
  (match day ((nil false) ((cons x r) (or (overlap s x) (clashes s r))))))
(assert (not (forall ((t Int) (dur Int) (day (Lst Slot)) (u Int))
      (=> (and (in_order 0 day) (> dur 0))
        (let ((s (first_free t dur day)))
          (and (>= s t)
            (not (clashes (slot s (+ s dur)) day))
            (=> (and (<= t u) (< u s)) (clashes (slot u (+ u dur)) day))))))))
(check-sat)
