"""Walks in rank order, which is the lexicographic order of their moves.

``ranking`` finds any one position in that order from counts. ``search`` needs no counts: it lists
the walks in turn, and finds the positions that have few digits.
"""
