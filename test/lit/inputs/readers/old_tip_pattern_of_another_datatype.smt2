; expect: error
; 'Off' is a constructor of Switch, not of Shape. Read as a variable, it silently hides the cases after it.
(declare-datatypes () ((Switch (On) (Off)) (Shape (Dot) (Line (size Int)))))
(define-fun extent ((s Shape)) Int (match s (case Dot 0) (case Off 0) (case (Line n) n)))
(assert-not (= (extent (Line 2)) 2))
(check-sat)
; RUN: %expect
