; RUN: %expect
; -----
; expect: sat unsat sat unsat sat
(declare-fun p (Int) Bool)
(assert (p 0))
(check-sat)
(push 2)
(declare-datatype D ((d (field Int))))
(declare-fun q (D) Bool)
(assert (not (p 0)))
(check-sat)
(pop)
(declare-datatype D ((d)))
(declare-fun q (D) Bool)
(assert (q d))
(check-sat)
(check-sat-assuming ((not (q d))))
(pop 1)
(check-sat)
; -----
; expect: unsat sat unsat sat
(declare-const p Bool)
(assert (and p (not p)))
(check-sat)
(reset-assertions)
(assert p)
(check-sat)
(reset)
(declare-fun p (Int) Bool)
(assert (and (p 1) (not (p 1))))
(check-sat-using horn)
(reset)
(check-sat)
(exit)
(this is never read)
; -----
; expect: sat sat
; An instance that was first used in a popped level.
(push)
(declare-fun p ((List Int)) Bool)
(assert (p nil))
(check-sat)
(pop)
(declare-fun p ((List Int)) Bool)
(assert (p (insert 1 nil)))
(check-sat)
; -----
; expect: sat unsat sat unsat
; A query is sat if its goal can be reached.
(set-option :fp.engine spacer)
(declare-rel count (Int))
(declare-rel three ())
(declare-rel negative (Int) interval_relation)
(declare-var x Int)
(declare-var y Int)
(rule (count 0) start)
(rule (=> (and (count x) (= y (+ x 1))) (count y)))
(rule (=> (count 3) three))
(rule (forall ((z Int)) (=> (and (count z) (< z x 0)) (negative z))))
(query three)
(query negative)
(query (and (count x) (> x 1)))
(query (exists ((z Int)) (and (count z) (< z 0))))
; -----
; expect: sat
(declare-rel reach (Int))
(rule (reach 1))
(query reach)
; -----
; expect: unsat
(declare-datatypes () ((Nat Z (S (prev Nat)))))
(declare-rel even (Nat))
(declare-var n Nat)
(rule (even Z))
(rule (=> (even n) (even (S (S n)))))
(query (even (S Z)))
