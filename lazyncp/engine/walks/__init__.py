"""Walks in rank order, which is the lexicographic order of their moves.

``ranking`` finds any one position in that order from counts. ``search`` lists the walks in turn,
and needs no counts.
"""
