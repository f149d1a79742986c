"""Catalia's files for BenchExec."""
