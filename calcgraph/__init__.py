"""Runs credit rating criteria, with every number traced to its paragraph."""
