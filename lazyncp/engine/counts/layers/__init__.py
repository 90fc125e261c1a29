"""Counts for any rules, computed a whole layer at a time on a few long integers.

A *layer* holds the completions of all states for one number of steps left. ``recurrence`` computes
each layer from the one before. ``exact`` uses it to count a family, and ``rounded`` to keep a few
bits of every count for sampling. ``docs/halves.md`` explains both.
"""
