"""The conditions that ``partitions`` offers.

``rules/conditioned.py`` says what a condition is. These all read the walk of a partition of 1..n,
which has n − 1 steps. Step i adds a cell if an arc starts at the element i, and then removes one if
an arc ends at i + 1.

``extremes`` fixes the minima or maxima of the blocks, and ``sizes`` restricts their sizes.
``impossible`` stands for keywords that contradict each other. ``sums`` is no condition: it has the
arithmetic that ``sizes`` needs.
"""
