; expect: unsat
; A name of ours must not collide with the user's.
(define-fun closure ((x Int)) (=> Int Int) (lambda ((y Int)) (+ x y)))
(prove (= (@ (closure 1) 2) 3))
; RUN: %expect
