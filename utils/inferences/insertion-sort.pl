ins([], X, [X]).
ins([Y|Ys], X, [X, Y|Ys]) :- X =< Y, !.
ins([Y|Ys], X, [Y|Zs]) :- X > Y, ins(Ys, X, Zs).

isort([], []).
isort([X|Xs], Zs) :- isort(Xs, Ys), ins(Ys, X, Zs).

work(Seed) :- numbers(Xs), isort([Seed|Xs], Ys), negative(Ys).

negative([X|_]) :- X < 0.
