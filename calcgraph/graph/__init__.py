"""Compiles nodes into a dependency graph, evaluates it lazily and traces it. Knows no finance."""
