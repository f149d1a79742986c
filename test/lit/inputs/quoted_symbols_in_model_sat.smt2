; expect: sat
; The count equals the number of pages, so the empty book has count 0; names with spaces need bars in the model.
(set-logic HORN)
(declare-datatypes ((|note book| 0)) (((|no pages|) (|page (new)| (|ink; used| Int) (|the rest| |note book|)))))
(declare-fun |has n pages| (|note book| Int) Bool)
(assert (|has n pages| |no pages| 0))
(assert (forall ((|a book| |note book|) (|1st| Int) (|#| Int))
  (=> (|has n pages| |a book| |#|) (|has n pages| (|page (new)| |1st| |a book|) (+ |#| 1)))))
(assert (forall ((|#| Int)) (=> (|has n pages| |no pages| |#|) (= |#| 0))))
(check-sat)
(get-model)
; RUN: %expect
