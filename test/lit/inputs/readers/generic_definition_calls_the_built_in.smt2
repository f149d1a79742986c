; expect: sat-or-error
; A define-fun does not see its own name, with or without par.
(define-fun abs (par (a) (((x a)) a)) (+ 1 (abs x)))
(prove (= (abs 3) 77))
; RUN: %expect
