; Names stay data in models, derivations, certificates, the IR and SMT-LIB.
; RUN: %expect
(declare-datatypes ((|a sort)| 0) (Set 0))
  (((|;none|) (|"some"| (|) (exit| Int) (push |a sort)|))) ((||) (|1st| (is-it Set)))))
(declare-fun |(assert false)| (|a sort)| Set) Bool)
(declare-fun |two
lines| (Int) Bool)
(declare-fun |let| (Int) Bool)
(declare-fun |größe <b>&\n| (Int) Bool)
(declare-fun size (Int) Bool)
(declare-fun x0 (Int) Bool)
(declare-fun |block#1| (Int) Bool)
(declare-fun |next'| (Int) Bool)
(assert (! (|(assert false)| |;none| ||) :named |"]; x -> y [label="|))
(assert (forall ((|a b| |a sort)|) (|:k| Set))
  (=> (|(assert false)| |a b| |:k|) (|(assert false)| (|"some"| 1 |a b|) (|1st| |:k|)))))
(assert (forall ((|#x1| Int) (|forall| |a sort)|) (s Set))
  (=> (|(assert false)| (|"some"| |#x1| |forall|) s) (|two
lines| |#x1|))))
(assert (forall ((x0 Int)) (=> (|two
lines| x0) (and (|let| x0) (|größe <b>&\n| x0) (size x0) (|block#1| x0) (|next'| x0)))))
; -----
; expect: sat
(assert (not (|let| 2)))
(check-sat)
; -----
; expect: unsat
(assert (! (not (and (|größe <b>&\n| 1) (|let| 1) (|next'| 1))) :named |new
line|))
(check-sat)
