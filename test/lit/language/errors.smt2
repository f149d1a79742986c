; RUN: catalia-opt %s --normalize --split-input-file --verify-diagnostics
; expected-error@+1 {{the input ends before this '(' is closed}}
(assert (and true
; -----
; expected-error@+1 {{this ')' closes nothing}}
(assert true))
; -----
; expected-error@+1 {{the input ends inside this quoted symbol}}
(declare-fun |p (Int) Bool)
; -----
; expected-error@+1 {{the input ends inside this string}}
(echo "hello)
; -----
; expected-error@+1 {{malformed number '12abc'}}
(assert (= 12abc 0))
; -----
; expected-error@+1 {{unexpected character '{'}}
(assert {})
; -----
; expected-error@+1 {{text that is not ASCII}}
(declare-fun größe (Int) Bool)
; -----
; expected-error@+1 {{expected a command in parentheses, found 'sat'}}
sat
; -----
; expected-error@+1 {{unknown command 'asert'}}
(asert true)
; -----
; expected-error@+1 {{expected (declare-fun name (sort ...) sort)}}
(declare-fun p Bool)
; -----
(push)
; expected-error@+1 {{this pops more levels than were pushed}}
(pop 2)
; -----
(push)
(declare-const p Bool)
(pop)
; expected-error@+1 {{unknown symbol 'p'}}
(assert p)
; -----
(declare-fun p (Int) Bool)
; expected-error@+1 {{'p' is already declared}}
(declare-fun p (Int) Bool)
; -----
; expected-error@+1 {{unknown sort 'Float32'}}
(declare-fun p (Float32) Bool)
; -----
; expected-error@+1 {{sort 'List' takes 1 argument, not 2}}
(declare-fun p ((List Int Int)) Bool)
; -----
(declare-sort U 1)
; expected-error@+1 {{sort 'U' takes 1 argument, not 0}}
(declare-fun p (U) Bool)
; -----
(declare-var v Int)
; expected-error@+1 {{an assertion cannot use 'v', which 'declare-var' declares}}
(assert (> v 0))
; -----
(declare-fun iff (Real Real) Bool)
; expected-error@+1 {{'iff' has several meanings}}
(assert (iff 1 1))
; -----
; expected-error@+1 {{datatype 'Bag' recurs through the index of an array}}
(declare-datatype Bag ((hollow) (holding (members (Array Bag Bool)))))
; -----
; expected-error@+1 {{unknown sort 'Missing'}}
(declare-datatype A ((a (field Missing))))
(declare-datatype B ((b)))
(check-sat)
; -----
; expected-error@+1 {{datatype 'Stream' has no finite value}}
(declare-datatype Stream ((more (next Stream))))
; -----
; expected-error@+1 {{'field' is already declared}}
(declare-datatype D ((a (field Int)) (b (field Int))))
; -----
; expected-error@+1 {{larger than the limit of 1000 names}}
(declare-datatype Nest (par (T) ((stop) (go (deeper (Nest (List T)))))))
(declare-fun p ((Nest Int)) Bool)
; -----
(declare-fun p (Int) Bool)
; expected-error@+1 {{'p' takes 1 argument, but 2 were given}}
(assert (p 1 2))
; -----
(declare-fun p (Int) Bool)
; expected-error@+1 {{argument 1 of 'p' has sort 'Real', expected 'Int'}}
(assert (p 1.5))
; -----
; expected-error@+1 {{this term has sort 'Int', expected 'Bool'}}
(assert 1)
; -----
; expected-error@+1 {{'and' cannot be applied to arguments of sorts (Bool Int)}}
(assert (and true 1))
; -----
; expected-error@+1 {{'^' needs a number and a numeral}}
(assert (forall ((x Int)) (> (^ 2 x) 0)))
; -----
; expected-error@+1 {{'x' is bound twice}}
(assert (let ((x true) (x false)) x))
; -----
(declare-fun p ((List Int) (List Bool)) Bool)
; expected-error@+1 {{cannot tell the sort of 'nil' here}}
(assert (= nil nil))
; -----
; expected-error@+1 {{this match has no case for 'insert'}}
(assert (forall ((l (List Int))) (match l ((nil true)))))
; -----
; expected-error@+1 {{'cons' is not a constructor of '(List Int)'}}
(assert (forall ((l (List Int))) ((_ is cons) l)))
; -----
; expected-error@+1 {{expected a field of '(List Int)', found 'first'}}
(assert (forall ((l (List Int))) (= l ((_ update-field first) l 0))))
; -----
(set-logic HORN)
; expected-error@+1 {{lambda terms are not supported}}
(assert (select (lambda ((x Int)) true) 0))
; -----
(set-logic HORN)
; expected-error@+1 {{terminat}}
(define-fun-rec loop ((x Int)) Int (+ 1 (loop x)))
(assert (= (loop 0) 0))
; -----
(set-logic HORN)
(declare-fun p (Int) Bool)
; expected-error@+1 {{a recursive function cannot use a predicate}}
(define-fun-rec all ((x Int)) Bool (or (< x 0) (and (p x) (all (- x 1)))))
(assert (all 3))
; -----
(declare-fun p (Int) Bool)
(declare-fun q (Int) Bool)
(assert (forall ((x Int)) (=> (not (p x))
; expected-error@+1 {{not a Horn clause: 'q' is a second conclusion}}
                              (q x))))
; -----
(declare-fun p (Int) Bool)
; expected-error@+1 {{not a Horn clause: 'p' stands under a quantifier}}
(assert (exists ((x Int)) (p x)))
; -----
(declare-fun p (Int) Bool)
; expected-error@+1 {{not a Horn clause: 'p' is used as a value inside a term}}
(assert (p (ite (p 0) 1 2)))
