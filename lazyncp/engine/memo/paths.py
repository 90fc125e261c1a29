"""The memo of the cached path, so that separate calls gain as a stream does.

The cached path needs an *estimate* of every count, which comes from rounded layers or from the
table. This module finds or builds those, and keeps the floats that the path makes of them.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain, repeat, starmap

from lazyncp.engine.counts.base import Counts, Estimate
from lazyncp.engine.counts.layers.rounded import Rounding
from lazyncp.engine.counts.prediction import rounded_layers_bytes, table_bytes
from lazyncp.engine.memo import builds
from lazyncp.engine.memo.layers import layers_for
from lazyncp.engine.memo.store import STORE
from lazyncp.engine.rules.automaton import Move, Rules
from lazyncp.engine.samplers import path
from lazyncp.engine.samplers.cached_path import CachedPath, Source
from lazyncp.support.randomness import Bits

BY_PATH = 'the sampler "path"'
"""How ``explain`` and a refusal name that sampler."""

PATH_BITS_PER_ROW = 27
"""The layers of the path keep this many bits times (rows + 1). That decides nearly all steps."""

CACHED_PATH_SHARE = 1 / 8
"""The share of the budget for what one cached path remembers, so that several fit."""


class PathStreams:
    """Makes endless iterators over the walks of the path sampler. The rules must be fitted.

    ``build`` finds or builds the estimates, and ``exact`` the exact counts. While ``is_too_early``
    says so, a walk follows the exact counts alone.

    There is no generator here, since closing one would slow a loop of single samples.
    """

    def __init__(
        self,
        rules: Rules,
        length: int,
        build: Callable[[], Estimate],
        exact: Callable[[], Counts],
        is_too_early: Callable[[], bool] = lambda: False,
    ) -> None:
        self._rules, self._length, self._build, self._exact = rules, length, build, exact
        self._is_too_early = is_too_early
        self._steps = _steps_of_cache(length)
        self._key = "cached path", (rules, self._steps)

    def stream(self, bits: Bits) -> Iterator[list[Move]]:
        """Return an iterator that builds nothing until its first walk is drawn."""
        return chain.from_iterable(map(self._next_walks, repeat(bits)))

    def _next_walks(self, bits: Bits) -> Iterable[list[Move]]:
        """Return one walk by the exact counts if it is too early for a cache, or else all walks."""
        cache, source = STORE.get(self._key), Source(self._build, self._exact)
        if cache is None:
            if self._is_too_early():
                return [path.random_walk(self._exact(), bits)]
            cache = CachedPath(
                self._rules, self._steps, self._bits_per_step(source), self._may_grow
            )
        return starmap(cache.random_walk, repeat((self._length, source, bits)))

    def _bits_per_step(self, source: Source) -> float:
        low, error, shift = source.estimate(self._length, self._rules.start)
        return ((low + error).bit_length() + shift) / (self._length + 1)

    def _may_grow(self, cache: CachedPath, size: int) -> bool:
        """Return whether the cache may hold ``size`` bytes. If so, the store sets them aside."""
        if size > STORE.budget * CACHED_PATH_SHARE:
            return False
        STORE.keep_cache(self._key, cache, size)
        return True


def _steps_of_cache(length: int) -> int:
    """Return the next power of 2 above a length. All lengths with the same one share a cache."""
    return 1 << length.bit_length()


def streams_by_formulas(rules: Rules, length: int, exact: Callable[[], Counts]) -> PathStreams:
    """Return the streams for rules whose exact counts have formulas.

    The first walk builds nothing. Layers take about as long as that walk, so the second walk builds
    them if they fit, or extends them if it is longer than all before.
    """
    rounding = _rounding(rules)

    def is_too_early() -> bool:
        if STORE.count_call(("layers", rounding)) == 1:
            return True
        size = rounded_layers_bytes(rounding, _steps_of_cache(length))
        return size > STORE.budget * builds.OPTIONAL_SHARE

    return PathStreams(rules, length, partial(_from_layers, rounding, length), exact, is_too_early)


def streams_by_a_build(rules: Rules, length: int, exact: Callable[[], Counts]) -> PathStreams:
    """Return the streams for other rules, which need layers or the table even for one walk.

    A byte of layers is built over twice as fast as one of the table. But the bound on their error
    ignores a quota and a bound on the columns, and with either it soon exceeds the counts.
    """
    # With three rows or more, most shapes are too large for any walk of this length. So the layers
    # leave them out. The length is rounded up for that, so that a loop over n seldom starts anew.
    rounding = _rounding(rules, rules.max_cells(length + -length % 8))
    is_precise = rules.quota is None and rules.columns is None
    if is_precise and rounded_layers_bytes(rounding, length) < 2 * table_bytes(rules, length):
        return PathStreams(rules, length, partial(_from_layers, rounding, length), exact)
    table = builds.table(rules, length)
    return PathStreams(rules, length, lambda: table.get(length).estimate, exact)


def _rounding(rules: Rules, max_cells: int | None = None) -> Rounding:
    return Rounding(rules, PATH_BITS_PER_ROW * (rules.rows + 1), max_cells=max_cells)


def _from_layers(rounding: Rounding, length: int) -> Estimate:
    return layers_for(rounding, length, BY_PATH).estimate
