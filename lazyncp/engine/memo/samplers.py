"""What two samplers keep between calls, so that separate calls gain as a stream does.

The cached path keeps the thresholds of the states that it has visited. The sampler by halves
keeps its rounded layers, which all shorter walks share, and its setup, which is for one length.
"""

from collections.abc import Callable, Iterator
from functools import partial

from lazyncp.engine.counts.base import Counts
from lazyncp.engine.counts.layers.rounded import Layers, Rounding, build_layers
from lazyncp.engine.counts.prediction import rounded_layers_bytes
from lazyncp.engine.memo import builds
from lazyncp.engine.memo.store import STORE
from lazyncp.engine.rules.automaton import Move, Rules
from lazyncp.engine.samplers import path
from lazyncp.engine.samplers.cached_path import ThresholdCache
from lazyncp.engine.samplers.halves.rounds import Setup, Walker
from lazyncp.engine.samplers.halves.tuning import lengths_of_halves, tune
from lazyncp.support.memory import Meter
from lazyncp.support.randomness import Bits

BY_HALVES = 'the sampler "halves"'
"""How ``explain`` and a refusal name that sampler."""

CACHED_PATH_SHARE = 1 / 8
"""The share of the budget for what one cached path remembers, so that several fit."""

CACHED_PATH_GROWS_FOR = 1000
"""After so many walks a cached path has seen all common states, and it stops growing."""

LAYERS_SHARE = 4 / 5
"""The share of the budget for the layers of halves. The rest is for the law of the middle shape."""

LONGEST_STRIDE = 8
"""Halves are refused if even every 8th layer is predicted not to fit the budget.

If the layers do not all fit, only every s-th is kept, and a walk computes the values that it needs
of the others again. That s is the *stride*. With a longer one than this, a walk takes too long.
"""


def cached_walks(
    rules: Rules, length: int, exact: Callable[[], Counts], has_formulas: bool, bits: Bits
) -> Iterator[list[Move]]:
    """Yield the walks of the path sampler without end, by the cached path.

    The cached path needs estimates of all counts, from a band or else from the table. If the
    ``exact`` counts have formulas, the plain path serves until those estimates are worth building.
    """
    band = builds.band(rules, length)
    builder = band or builds.table(rules, length)
    get = partial(builder.if_worthwhile, is_quick=bool(band)) if has_formulas else builder.get
    while not (built := get(length)):
        yield path.random_walk(exact(), bits)
    thresholds, estimates = thresholds_for(builder.rules, length, exact), built.estimates
    while True:
        yield thresholds.random_walk(estimates, bits)


def thresholds_for(rules: Rules, length: int, exact: Callable[[], Counts]) -> ThresholdCache:
    """Return what the cached path has learnt about these walks. The rules must be fitted."""
    key = "thresholds", (rules, length)

    def may_grow(cache: ThresholdCache, size: int) -> bool:
        if cache.walks >= CACHED_PATH_GROWS_FOR or size > STORE.budget * CACHED_PATH_SHARE:
            return False
        STORE.keep_cache(key, cache, size)
        return True

    return STORE.get(key) or ThresholdCache(rules, length, exact, may_grow)


def walker_for(rules: Rules, length: int) -> Walker:
    """Return the sampler by halves for walks of this length. The rules must be fitted.

    Raise ``TooLargeError`` if it passes the budget.
    """
    lengths = lengths_of_halves(rules, length)
    _, longer_half = lengths

    def tuned() -> Setup:
        with STORE.building:
            return tune(rules, lengths, _Trials(longer_half))

    setup = STORE.remembered(("halves", (rules, length)), tuned)
    layers = _layers_for(setup.rounding, longer_half)
    room = STORE.working_budget - layers.size - setup.middle.size
    return Walker(setup, layers, STORE.meter(BY_HALVES, room))


class _Trials:
    """Gives ``tune`` the layers that it wants to try.

    When it asks for other layers, it has rejected the ones before. Those are then dropped from the
    store, so that they do not push useful values out.
    """

    def __init__(self, steps: int) -> None:
        self._steps = steps
        self._latest: Rounding | None = None

    def __call__(self, rounding: Rounding) -> tuple[Layers, Meter]:
        if self._latest not in (None, rounding):
            STORE.take(("layers", self._latest))
            size = rounded_layers_bytes(rounding, self._steps) // LONGEST_STRIDE
            STORE.meter(BY_HALVES, STORE.working_budget).expect(size)
        self._latest = rounding
        layers = _layers_for(rounding, self._steps)
        room = STORE.working_budget - layers.size
        return layers, STORE.meter(BY_HALVES, room)


def _layers_for(rounding: Rounding, steps: int) -> Layers:
    """Return rounded layers for so many steps: stored ones, extended ones, or new ones.

    They are shorter if the precision is so low that all counts round to zero.
    """
    key = "layers", rounding

    def serves(layers: Layers) -> bool:
        return layers.length >= steps or layers.layers[-1].is_zero

    def extended() -> Layers:
        with STORE.building:
            meter = STORE.meter(BY_HALVES, STORE.working_budget)
            room = int(meter.limit * LAYERS_SHARE)
            # The shorter layers leave the store, so that the build can free those that it drops.
            return build_layers(rounding, steps, meter, room, STORE.take(key), stop_at_zero=True)

    return STORE.remembered(key, extended, serves)
