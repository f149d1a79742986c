; expect: sat
; seeded bug: the running width omits the space before an added word, so a line can overflow
(set-logic ALL)
(declare-datatype Lst (par (T) ((nil) (cons (hd T) (tl (Lst T))))))
(define-fun-rec all_in_range ((lo Int) (hi Int) (xs (Lst Int))) Bool
  (match xs ((nil true) ((cons x r) (and (<= lo x hi) (all_in_range lo hi r))))))
(define-fun-rec sum ((xs (Lst Int))) Int (match xs ((nil 0) ((cons x r) (+ x (sum r))))))
(define-fun-rec len ((xs (Lst Int))) Int (match xs ((nil 0) ((cons x r) (+ 1 (len r))))))
(define-fun line_width ((line (Lst Int))) Int (+ (sum line) (len line) (- 1)))
(define-fun-rec all_fit ((width Int) (lines (Lst (Lst Int)))) Bool
  (match lines ((nil true) ((cons l r) (and (<= (line_width l) width) (all_fit width r))))))
(define-fun-rec rev_onto ((xs (Lst Int)) (acc (Lst Int))) (Lst Int)
  (match xs ((nil acc) ((cons x r) (rev_onto r (cons x acc))))))
(define-fun rev ((xs (Lst Int))) (Lst Int) (rev_onto xs (as nil (Lst Int))))
(define-fun-rec wrap_from ((width Int) (words (Lst Int)) (line (Lst Int)) (used Int)) (Lst (Lst Int))
  (match words
    ((nil (cons (rev line) (as nil (Lst (Lst Int)))))
      ((cons w r)
        (ite (<= (+ used 1 w) width)
          (wrap_from width r (cons w line) (+ used w))
          (cons (rev line) (wrap_from width r (cons w (as nil (Lst Int))) w)))))))
(define-fun wrap ((width Int) (words (Lst Int))) (Lst (Lst Int))
  (match words ((nil (as nil (Lst (Lst Int)))) ((cons w r) (wrap_from width r (cons w (as nil (Lst Int))) w)))))
(assert (not (forall ((width Int) (words (Lst Int))) (=> (all_in_range 1 width words) (all_fit width (wrap width words))))))
(check-sat)
