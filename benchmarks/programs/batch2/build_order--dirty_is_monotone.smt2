; expect: unsat
; More changed files never make fewer targets dirty.
(set-logic ALL)
(declare-datatype Lst (par (T) ((nil) (cons (hd T) (tl (Lst T))))))
(declare-datatype Rule ((rule (target Int) (deps (Lst Int)))))
(define-fun-rec mem ((y Int) (xs (Lst Int))) Bool (match xs ((nil false) ((cons x r) (or (= x y) (mem y r))))))
(define-fun-rec all_in ((xs (Lst Int)) (done (Lst Int))) Bool
  (match xs ((nil true) ((cons x r) (and (mem x done) (all_in r done))))))
(define-fun-rec any_in ((xs (Lst Int)) (ys (Lst Int))) Bool
  (match xs ((nil false) ((cons x r) (or (mem x ys) (any_in r ys))))))
(define-fun-rec dirty ((plan (Lst Rule)) (changed (Lst Int))) (Lst Int)
  (match plan
    ((nil changed) ((cons x r) (dirty r (ite (any_in (deps x) changed) (cons (target x) changed) changed))))))
(assert (not (forall ((plan (Lst Rule)) (a (Lst Int)) (b (Lst Int)))
      (=> (all_in a b) (all_in (dirty plan a) (dirty plan b))))))
(check-sat)
