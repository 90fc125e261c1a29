"""Samplers of exactly uniform members. The lists in ``methods`` choose among them.

These draw a walk:

- ``path`` is the paper's method, which follows exact counts.
- ``cached_path`` draws the same walks faster when many are wanted.
- ``halves`` follows rounded counts, and so serves much larger families.
- ``rejection`` draws very long walks for k = 3, with no counts.
- ``cycle`` does the same for k = 2.

These need no shapes, and draw the arcs directly:

- ``unbounded`` serves the families with no bound on crossings or nestings.
- ``fixed_blocks`` serves all set partitions with a given number of blocks.
- ``extremes`` serves those with given minima or maxima.
- ``block_sizes`` serves given or allowed sizes of the blocks, for k = 2 or with no bound.
"""
