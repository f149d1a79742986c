% What the programs share; common.smt2 says the same. Each round fails.

run([], Seed) :- work(Seed).
run([_|Rest], Seed) :- Next is 2 * Seed, run(Rest, Next).
run([_|Rest], Seed) :- Next is 2 * Seed + 1, run(Rest, Next).

numbers([18, 73, 9, 33, 16, 64, 58, 61, 84, 49, 27, 13, 63,
         4, 50, 56, 78, 1, 93, 35, 30, 76, 14, 41, 86, 3,
         75, 70, 2, 90, 28, 55, 98, 29, 57, 94, 36, 15, 23]).

% Prints the inferences and the seconds of so many doublings.
measure(N) :-
    length(Xs, N),
    statistics(inferences, Before),
    statistics(cputime, Start),
    \+ run(Xs, 0),
    statistics(cputime, End),
    statistics(inferences, After),
    Count is After - Before,
    Seconds is End - Start,
    format("~d ~6f~n", [Count, Seconds]).
