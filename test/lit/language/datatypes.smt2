; RUN: %expect
; -----
; expect: unsat
; Nested and repeated instances of one declaration.
(declare-datatypes ((Pair 2) (Lst 1))
  ((par (A B) ((pair (fst A) (snd B)))) (par (T) ((nil) (cons (hd T) (tl (Lst T)))))))
(declare-fun p ((Lst (Pair Int (Lst Bool)))) Bool)
(assert (p (cons (pair 1 (cons true (as nil (Lst Bool)))) (as nil (Lst (Pair Int (Lst Bool)))))))
(assert (forall ((l (Lst (Pair Int (Lst Bool)))))
  (=> (and (p l) ((_ is cons) l) (is-cons (snd (hd l))) (hd (snd (hd l)))) false)))
(check-sat)
; -----
; expect: sat
(declare-datatype Opt (par (T) ((none) (some (get T)))))
(declare-fun p ((Opt (Opt Int)) (Opt Bool)) Bool)
(assert (p (some (some 1)) none))
(assert (p (some (as none (Opt Int))) ((as some (Opt Bool)) true)))
(assert (forall ((o (Opt (Opt Int))) (b (Opt Bool))) (=> (p o b) (distinct o none))))
(check-sat)
; -----
; expect: unsat
; A constructor that leaves one parameter open.
(declare-datatype Either (par (A B) ((left (l A)) (right (r B)))))
(declare-fun p ((Either Int Bool)) Bool)
(declare-fun q ((Either Int Int)) Bool)
(assert (p ((as left (Either Int Bool)) 1)))
(assert (q ((as left (Either Int Int)) 2)))
(assert (forall ((a (Either Int Bool)) (b (Either Int Int)))
  (=> (and (p a) (q b) (is-left a) ((_ is left) b)) (= (l a) (l b)))))
(check-sat)
; -----
; expect: unsat
; Z3's older syntax, with parameters and mutual recursion.
(declare-datatypes (T) ((Tree leaf (node (value T) (children Forest)))
                        (Forest empty (grow (first Tree) (rest Forest)))))
(declare-fun p ((Tree Int)) Bool)
(assert (p (node 1 (grow (as leaf (Tree Int)) (as empty (Forest Int))))))
(assert (forall ((t (Tree Int))) (=> (and (p t) (is-node t) (is-grow (children t))) false)))
(check-sat)
; -----
; expect: sat
(declare-datatypes ((Even 0) (Odd 0)) (((zero) (se (po Odd))) ((so (pe Even)))))
(declare-fun e (Even Int) Bool)
(declare-fun o (Odd Int) Bool)
(assert (e zero 0))
(assert (forall ((x Even) (n Int)) (=> (e x n) (o (so x) (+ n 1)))))
(assert (forall ((x Odd) (n Int)) (=> (o x n) (e (se x) (+ n 1)))))
(assert (forall ((x Odd) (n Int)) (=> (o x n) (> n 0))))
(check-sat)
; -----
; expect: unsat
; Recursion through another datatype.
(declare-datatype Rose ((rose (label Int) (kids (List Rose)))))
(declare-fun p (Rose) Bool)
(assert (p (rose 0 nil)))
(assert (forall ((r Rose)) (=> (p r) (p (rose (+ (label r) 1) (insert r nil))))))
(assert (forall ((r Rose)) (=> (p r) (< (label r) 2))))
(check-sat)
; -----
; expect: unsat
; A declaration takes the names of the predefined List.
(declare-datatypes ((List 0)) (((nil) (insert (head Bool) (tail List)))))
(declare-fun p (List) Bool)
(assert (p (insert true nil)))
(assert (forall ((l List)) (=> (and (p l) (is-insert l) (head l) (= nil (tail l))) false)))
(check-sat)
; -----
; expect: unsat
; Two datatypes share their constructors' and selectors' names.
(declare-datatype A ((nil) (cons (head Int) (tail A))))
(declare-datatype B ((nil) (cons (head Bool) (tail B))))
(declare-fun p (A B) Bool)
(assert (p (cons 1 nil) (cons true (as nil B))))
(assert (forall ((a A) (b B))
  (=> (and (p a b) ((_ is cons) a) ((_ is cons) b) (head b)) (= (head a) 2))))
(check-sat)
; -----
; expect: sat
(define-sort Id (T) T)
(define-sort Map (V) (Array Int (Id V)))
(declare-datatype Box (par (T) ((box (content (Map T))))))
(declare-fun p ((Box (Id Int))) Bool)
(assert (p (box ((as const (Map Int)) 3))))
(assert (forall ((b (Box Int)) (i Int)) (=> (p b) (= (select (content b) i) 3))))
(check-sat)
; -----
; expect: unsat
; A catch-all binds the subject.
(declare-datatype Shape ((dot) (line (length Int)) (rect (w Int) (h Int))))
(declare-fun p (Shape Int) Bool)
(assert (forall ((s Shape))
  (p s (match s (((rect _ s) s) (other (match other ((dot 1) (_ 2)))))))))
(assert (=> (and (p dot 1) (p (line 9) 2) (p (rect 4 5) 5)) false))
(check-sat)
; -----
; expect: sat
; A match with predicates in its cases.
(declare-datatype Opt ((none) (some (get Int))))
(declare-fun p (Opt) Bool)
(declare-fun q (Int) Bool)
(assert (p (some 4)))
(assert (forall ((o Opt)) (=> (p o) (match o ((none false) ((some x) (q x)))))))
(assert (not (q 5)))
(check-sat)
; -----
; expect: unsat
; Z3's record update.
(declare-datatype Point ((nowhere) (point (x Int) (y Int))))
(declare-fun p (Point) Bool)
(assert (p (point 1 2)))
(assert (p nowhere))
(assert (forall ((a Point)) (=> (p a) (p ((_ update-field y) a 7)))))
(assert (not (p (point 1 7))))
(check-sat)
; -----
; expect: sat
(declare-datatype Unit ((unit)))
(declare-fun p (Unit Unit) Bool)
(assert (forall ((a Unit) (b Unit)) (p a b)))
(assert (forall ((a Unit) (b Unit)) (=> (p a b) (= a b))))
(check-sat)
; -----
; expect: unsat
; A field may name a datatype of a declaration that follows.
(declare-datatypes ((Heap 0)) (((heap (cells (Array Int Cell))))))
(declare-datatype Tag ((tag (id Int))))
(declare-datatypes ((Cell 0)) (((cell (owner Tag)))))
(declare-fun p (Heap) Bool)
(assert (p (heap ((as const (Array Int Cell)) (cell (tag 1))))))
(assert (forall ((h Heap)) (=> (p h) (= (id (owner (select (cells h) 0))) 2))))
(check-sat)
; -----
; expect: not-unsat
; The head of nil may be anything.
(declare-fun p (Int) Bool)
(assert (p (head (as nil (List Int)))))
(assert (not (p 0)))
(check-sat)
