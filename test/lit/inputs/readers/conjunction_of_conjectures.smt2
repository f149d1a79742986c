; expect: unsat
; Two easy conjectures under one 'and' are a theorem, not Horn clauses.
(set-logic ALL)
(declare-datatype Lst ((nil) (cons (hd Int) (tl Lst))))
(define-fun-rec app ((a Lst) (b Lst)) Lst (match a ((nil b) ((cons x r) (cons x (app r b))))))
(assert (not (and (forall ((a Lst)) (= (app a nil) a))
  (forall ((a Lst) (b Lst) (c Lst)) (= (app (app a b) c) (app a (app b c)))))))
(check-sat)
; RUN: %expect
