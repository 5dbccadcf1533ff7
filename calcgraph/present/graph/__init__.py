"""Draws a methodology's graph, for `graph` and for the workbench."""
