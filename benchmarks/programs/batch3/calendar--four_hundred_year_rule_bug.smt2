; expect: sat
; seeded bug: the leap-year test lacks the exception for years divisible by 400
(set-logic ALL)
(declare-datatype Date ((date (year Int) (month Int) (day Int))))
(define-fun leap ((y Int)) Bool (and (= (mod y 4) 0) (distinct (mod y 100) 0)))
(define-fun month_length ((y Int) (m Int)) Int
  (ite (= m 2) (ite (leap y) 29 28) (ite (or (= m 4) (= m 6) (= m 9) (= m 11)) 30 31)))
(define-fun valid ((d Date)) Bool
  (and (>= (year d) 1) (<= 1 (month d) 12) (<= 1 (day d) (month_length (year d) (month d)))))
(define-fun tomorrow ((d Date)) Date
  (ite (< (day d) (month_length (year d) (month d)))
    (date (year d) (month d) (+ (day d) 1))
    (ite (< (month d) 12) (date (year d) (+ (month d) 1) 1) (date (+ (year d) 1) 1 1))))
(define-fun-rec add_days ((n Int) (d Date)) Date (ite (<= n 0) d (add_days (- n 1) (tomorrow d))))
(define-fun-rec days_before_month ((y Int) (m Int)) Int
  (ite (<= m 1) 0 (+ (month_length y (- m 1)) (days_before_month y (- m 1)))))
(define-fun ordinal ((d Date)) Int
  (let ((y (- (year d) 1)))
    (+ (* 365 y) (div y 4) (- (div y 100)) (div y 400) (days_before_month (year d) (month d)) (day d))))
(assert (not (forall ((n Int) (d Date))
      (=> (and (valid d) (>= n 0)) (and (valid (add_days n d)) (= (ordinal (add_days n d)) (+ (ordinal d) n)))))))
(check-sat)
