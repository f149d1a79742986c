"""Checks witnesses with solvers that share no code with Catalia."""
