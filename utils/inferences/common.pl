% What the programs share; common.smt2 says the same. Each round fails.

run(0, Seed) :- work(Seed).
run(N, Seed) :- N > 0, M is N - 1, Next is 2 * Seed, run(M, Next).
run(N, Seed) :- N > 0, M is N - 1, Next is 2 * Seed + 1, run(M, Next).

numbers([18, 73, 9, 33, 16, 64, 58, 61, 84, 49, 27, 13, 63,
         4, 50, 56, 78, 1, 93, 35, 30, 76, 14, 41, 86, 3,
         75, 70, 2, 90, 28, 55, 98, 29, 57, 94, 36, 15, 23]).

% Prints the inferences and the seconds of so many doublings.
measure(N) :-
    statistics(inferences, Before),
    get_time(Start),
    \+ run(N, 0),
    get_time(End),
    statistics(inferences, After),
    Count is After - Before,
    Seconds is End - Start,
    format("~d ~6f~n", [Count, Seconds]).
