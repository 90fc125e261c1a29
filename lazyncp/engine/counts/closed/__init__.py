"""Counts from closed formulas. They need no table, and compute only the values that are asked for.

Four modules serve k = 2 and k = 3 with short arcs allowed, and each builds on those before it:

- ``chambers`` turns shapes into points of a region with walls.
- ``lattices`` counts the walks that ignore the walls.
- ``patch`` gets the walks inside the walls from those, quickly along one walk.
- ``reflection`` hands the results to ranking and sampling.

Each of the others stands alone:

- ``secondary``: RNA secondary structures, which have k = 2 and no arc between neighbours.
- ``long_arcs``: the totals for k = 2 with any least length of an arc.
- ``determinant``: the totals of perfect matchings, for any k.
- ``bell``: all set partitions.
- ``stirling``: all set partitions by their number of blocks.
- ``shift``: all set partitions with a least length of an arc.
- ``block_sizes``: the partitions whose blocks have given sizes, for k = 2 or with no bound.
- ``extremes``: all set partitions whose blocks have given minima or maxima.
"""
