"""Families of diagrams, and the verbs that work on all of them."""
