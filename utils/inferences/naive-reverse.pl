app([], Ys, Ys).
app([X|Xs], Ys, [X|Zs]) :- app(Xs, Ys, Zs).

rev([], []).
rev([X|Xs], Zs) :- rev(Xs, Ys), app(Ys, [X], Zs).

work(Seed) :- numbers(Xs), rev([Seed|Xs], Ys), negative(Ys).

negative([X|_]) :- X < 0.
