"""Walks in rank order, which is the lexicographic order of their moves.

``ranking`` finds any one position in that order from counts. ``search`` needs no counts: it lists
the walks in turn, and finds the positions that have few digits. ``automata`` lets it serve rules
with conditions too. A search that has run to its end yields exact counts, by ``full_search``, and
``joint_law`` finds the laws of some statistics from those.
"""
