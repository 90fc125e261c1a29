"""Counts from closed formulas. They need no table, and compute only the values that are asked for.

``chambers``, ``lattices``, ``patch`` and ``reflection`` serve shapes of one or two rows with short
arcs allowed. ``secondary``, ``long_arcs`` and ``determinant`` each serve one more kind of family.
"""
