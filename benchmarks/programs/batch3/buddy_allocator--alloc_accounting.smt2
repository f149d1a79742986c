; expect: unsat
; An allocation lies within the heap and takes exactly the pages asked for.
(set-logic ALL)
(declare-datatype Block ((Free) (Used) (Split (low Block) (high Block))))
(declare-datatype Grant ((Full) (Granted (offset Int) (heap Block))))
(define-fun-rec well_formed ((order Int) (b Block)) Bool
  (match b
    (((Split l h)
        (and (> order 0) (not (and (= l Free) (= h Free))) (well_formed (- order 1) l) (well_formed (- order 1) h)))
      (other (>= order 0)))))
(define-fun-rec carve ((want Int) (order Int)) Block
  (ite (<= order want) Used (Split (carve want (- order 1)) Free)))
(define-fun-rec pages ((order Int)) Int (ite (<= order 0) 1 (* 2 (pages (- order 1)))))
(define-fun-rec alloc ((want Int) (order Int) (b Block)) Grant
  (match b
    ((Used Full)
      (Free (ite (<= want order) (Granted 0 (carve want order)) Full))
      ((Split l h)
        (match (alloc want (- order 1) l)
          (((Granted o n) (Granted o (Split n h)))
            (Full (match (alloc want (- order 1) h)
                ((Full Full) ((Granted o n) (Granted (+ o (pages (- order 1))) (Split l n))))))))))))
(define-fun-rec free_pages ((order Int) (b Block)) Int
  (match b ((Free (pages order)) (Used 0) ((Split l h) (+ (free_pages (- order 1) l) (free_pages (- order 1) h))))))
(assert (not (forall ((want Int) (order Int) (b Block))
      (=> (and (>= want 0) (well_formed order b))
        (match (alloc want order b)
          ((Full true)
            ((Granted o n)
              (and (<= 0 o)
                (<= (+ o (pages want)) (pages order))
                (= (free_pages order n) (- (free_pages order b) (pages want)))))))))))
(check-sat)
