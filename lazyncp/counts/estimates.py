"""Counts with a certified error, which are fast at any state: a band, or else the exact table."""

from collections.abc import Callable, Sequence
from functools import lru_cache

from lazyncp.counts import sizing, table
from lazyncp.counts.base import Counts
from lazyncp.counts.layers.rounded import Rounding
from lazyncp.rules.automaton import Rules, State
from lazyncp.support.cache import STORE

BITS_PER_ROW = 30
"""A band has so many bits for each row, and as many to spare."""

_LAZY_WALKS = 3  # a band costs about as much as these do

Estimates = Callable[[int, State, Sequence[State]], tuple[list[int], int]]
"""For a state and the ends of its moves: the completions from those, all scaled by one factor, and
how much too low their sum may be."""


def estimates_for(counts: Counts) -> Estimates | None:
    """Estimates; or None while lazy counts are cheaper, and then one more walk on them is due."""
    rules, length = counts.rules, counts.length
    if band := _band_for(rules, length, BITS_PER_ROW):
        if layers := band.memoized(length):
            return layers.estimates
        is_lazy = not isinstance(counts, table.Tabulated)
        if is_lazy and STORE.pay_rent(band.key, length + 1) <= _LAZY_WALKS * (length + 1):
            return None
        if sizing.rounded_layers(rules, length, band.precision) <= STORE.budget // 2:
            return band.layers(length).estimates
        if is_lazy:
            return None
    return table.table_for(rules, length).estimates


@lru_cache(256)
def _band_for(rules: Rules, length: int, bits_per_row: int) -> Rounding | None:
    """A bound on the columns makes the counts fall too far behind their error."""
    if rules.quota is None and rules.columns is None and sizing.has_few_tags(rules, length):
        return Rounding(rules, bits_per_row * (rules.rows + 1), band=True)
    return None
