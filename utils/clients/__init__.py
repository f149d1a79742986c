"""Stand-ins for the programs that call z3 on Horn clauses.

Each sends what its original sends, and refuses the replies that it refuses.
"""
