; expect: sat
; In the rule/query convention sat means the query is reachable: three moves give a route of cost 6.
(declare-datatypes ((Route 0)) (((home) (hop (toll Int) (before Route)))))
(declare-rel travelled (Route Int))
(declare-rel overspent ())
(declare-var way Route)
(declare-var cost Int)
(rule (travelled home 0) set_out)
(rule (=> (travelled way cost) (travelled (hop 2 way) (+ cost 2))) move_on)
(rule (=> (and (travelled way cost) (> cost 5)) overspent))
(query overspent)
; RUN: %expect
