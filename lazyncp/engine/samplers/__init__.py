"""Samplers of exactly uniform walks.

``path`` is the paper's method, and ``cached_path`` draws the same walks faster when many are
wanted. ``halves`` serves all rules, ``rejection`` very long walks of two rows, and ``cycle`` walks
of one row. ``unbounded`` ignores the bounds on rows and columns, and so needs no shapes.
The list in ``methods/sampling.py`` chooses among them.
"""
