; expect: error
; f is unknown in the body of a define-fun.
(define-fun f (par (a) (((x a)) Int)) (+ 1 (f x)))
(prove (= (f 0) (+ (f 0) 5)))
; RUN: %expect
