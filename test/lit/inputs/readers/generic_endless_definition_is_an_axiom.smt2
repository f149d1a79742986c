; expect: not-sat
; Without par this definition counts as an axiom, which nothing satisfies.
(define-fun-rec f (par (a) (((x a)) Int)) (+ 1 (f x)))
(prove (= 1 2))
; RUN: %expect
