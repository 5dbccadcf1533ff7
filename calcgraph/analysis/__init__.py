"""Joins rules, graph, finance and intake to rate a deal."""
