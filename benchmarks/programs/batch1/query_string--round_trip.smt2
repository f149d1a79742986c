; expect: unsat
; Parsing a rendered query string gives back the parameters, if they hold no separators.
(set-logic ALL)
(declare-datatype Lst (par (T) ((nil) (cons (hd T) (tl (Lst T))))))
(declare-datatype Param ((param (pname String) (pvalue String))))
(define-fun-rec safe ((ps (Lst Param))) Bool
  (match ps
    ((nil true)
      ((cons p r)
        (and (not (str.contains (pname p) "&"))
          (not (str.contains (pname p) "="))
          (not (str.contains (pvalue p) "&"))
          (safe r))))))
(define-fun after ((s String) (i Int)) String (str.substr s (+ i 1) (- (str.len s) i 1)))
(define-fun parse_param ((s String)) Param
  (let ((i (str.indexof s "=" 0))) (ite (< i 0) (param s "") (param (str.substr s 0 i) (after s i)))))
(define-fun-rec parse ((s String)) (Lst Param)
  (ite (= s "")
    (as nil (Lst Param))
    (let ((i (str.indexof s "&" 0)))
      (ite (< i 0)
        (cons (parse_param s) (as nil (Lst Param)))
        (cons (parse_param (str.substr s 0 i)) (parse (after s i)))))))
(define-fun-rec render ((ps (Lst Param))) String
  (match ps
    ((nil "")
      ((cons p r) (str.++ (pname p) "=" (pvalue p) (ite (= r (as nil (Lst Param))) "" (str.++ "&" (render r))))))))
(assert (not (forall ((ps (Lst Param))) (=> (safe ps) (= (parse (render ps)) ps)))))
(check-sat)
