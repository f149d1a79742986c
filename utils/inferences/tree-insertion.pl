add(leaf, X, node(leaf, X, leaf)).
add(node(L, Y, R), X, node(M, Y, R)) :- X =< Y, !, add(L, X, M).
add(node(L, Y, R), X, node(L, Y, M)) :- X > Y, add(R, X, M).

build([], leaf).
build([X|Xs], U) :- build(Xs, T), add(T, X, U).

work(Seed) :- numbers(Xs), build([Seed|Xs], T), negative(T).

negative(node(_, X, _)) :- X < 0.
