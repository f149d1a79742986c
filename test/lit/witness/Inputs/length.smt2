; A list has one length.
(set-logic HORN)
(declare-datatypes ((List 0)) (((nil) (cons (head Int) (tail List)))))
(declare-fun len (List Int) Bool)
(declare-fun unused (List Bool) Bool)
(assert (len nil 0))
(assert (forall ((x Int) (l List) (n Int)) (=> (len l n) (len (cons x l) (+ n 1)))))
(assert (! (forall ((l List) (m Int) (n Int)) (=> (and (len l m) (len l n)) (= m n))) :named functional))
(check-sat)
