; RUN: catalia-opt %s --split-input-file --verify-diagnostics 2> %t | FileCheck %s
; RUN: FileCheck %s --check-prefix=WARN --implicit-check-not=warning: < %t

; `default` takes what the other cases leave, wherever it stands.
; CHECK: (body (p (ite ((_ is A) x) 1 (ite ((_ is B) x) 2 0))))
(declare-datatypes () ((T A B C)))
(declare-fun p (Int) Bool)
(assert (forall ((x T)) (not (p (match x (case A 1) (case default 0) (case B 2))))))
; -----
; A constructor of that name is an ordinary one.
; CHECK: (body (p (ite ((_ is default) x) 0 1)))
(declare-datatypes () ((T default other)))
(declare-fun p (Int) Bool)
(assert (forall ((x T)) (not (p (match x (case default 0) (case other 1))))))
; -----
; As in Z3, a variable may stand last.
; CHECK: (body (p (ite ((_ is A) x) B x)))
(declare-datatypes () ((T A B C)))
(declare-fun p (T) Bool)
(assert (forall ((x T)) (not (p (match x (case A B) (case y y))))))
; -----
(declare-datatypes () ((T A B C)))
; expected-error@+1 {{unknown symbol 'default'}}
(define-fun f ((x T)) T (match x (case default default)))
; -----
(declare-datatypes () ((T A B C)))
(define-fun f ((x T)) Int (match x (case y 0)
; expected-error@+1 {{this case can never be reached}}
  (case A 1)))
; -----
(declare-datatypes () ((T A B C)))
(define-fun f ((x T)) Int (match x (case default 0) (case A 1)
; expected-error@+1 {{this case can never be reached}}
  (case A 2)))
; -----
(declare-datatypes () ((T A B C)))
(define-fun f ((x T)) Int (match x (case default 0) (case A 1)
; expected-error@+1 {{this case can never be reached}}
  (case default 2)))
; -----
(declare-datatypes () ((T A B)))
(define-fun f ((x T)) Int (match x (case A 0) (case B 1)
; expected-error@+1 {{this case can never be reached}}
  (case y 2)))
; -----
(declare-datatypes () ((T A B) (U Off)))
; expected-error@+1 {{'Off' is not a constructor of 'T'}}
(define-fun f ((x T)) Int (match x (case A 0) (case Off 1)))
; -----
(declare-datatypes () ((T A B)))
; expected-error@+1 {{expected a case: (case pattern term)}}
(define-fun f ((x T)) Int (match x (case A 0) (when B 1)))
; -----
; In SMT-LIB's syntax the first case that fits is taken, and `default` is a variable.
; CHECK: (body (p 0))
; WARN: match.smt2:[[#@LINE+4]]:57: warning: this case can never be reached
; WARN: note: 'default' is no constructor of 'T', so it matches every value
(declare-datatype T ((A) (B)))
(declare-fun p (Int) Bool)
(assert (forall ((x T)) (not (p (match x ((default 0)  (A 1)))))))
; -----
; A body with `par` gets one warning, however many instances it has.
; WARN: match.smt2:[[#@LINE+2]]:{{.*}} warning: this case can never be reached
(define-fun empty (par (a) (((l (List a))) Bool))
  (match l ((nil true) ((insert x r) false) (nil false))))
(prove (forall ((a (List Int)) (b (List Bool))) (= (empty a) (empty b))))
