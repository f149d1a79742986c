"""Prints a dialogue whose popped levels fill a context several times."""

print("(set-logic HORN)(declare-fun p (Int) Bool)(assert (p 0))")
print("(push)(assert (p 1))(check-sat)")
rounds = [f"(push)(assert (not (p 2)))(check-sat){' ' * 400_000}(pop)"] * 11
print(*rounds)
print("(assert (not (p 1)))(check-sat)(pop)(assert (not (p 1)))(check-sat)")
print("(assert (or (p 5) (p 6)))(check-sat)")
