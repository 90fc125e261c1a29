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
from lazyncp.engine.samplers.halves.rounds import MOST_CACHED, Setup, Walker
from lazyncp.engine.samplers.halves.tuning import lengths_of_halves, tune
from lazyncp.support.memory import Meter
from lazyncp.support.randomness import Bits

CACHED_PATH_SHARE = 1 / 8
"""The share of the budget for what one cached path remembers, so that several fit."""

CACHED_PATH_GROWS_FOR = 1000
"""The walks after which a cached path has seen all common states, and stops growing."""

LAYERS_SHARE = 4 / 5
"""The share of the budget for the layers of halves. The rest is for the law of the middle shape."""

LONGEST_STRIDE = 8
"""If the layers do not fit, only every s-th is kept, and a walk computes the others again.

That *stride* s is at most this, since a longer one takes too long. Beyond it, layers are refused.
"""

_BYTES_PER_EXIT = 250  # for each move out of a middle shape that the setup remembers


def cached_walks(
    rules: Rules, length: int, exact: Callable[[], Counts], has_formulas: bool, bits: Bits
) -> Iterator[list[Move]]:
    """Yield the walks of the path sampler without end, by the cached path.

    That needs estimates of all counts, from a band or else from the table. If the ``exact`` counts
    have formulas, the plain path serves until the estimates are worthwhile.
    """
    band = builds.band(rules, length)
    build = band or builds.table(rules, length)
    get = partial(build.if_worthwhile, is_quick=bool(band)) if has_formulas else build.get
    while not (built := get(length)):
        yield path.random_walk(exact(), bits)
    key, estimates = ("thresholds", (rules, length)), built.estimates

    def may_grow(cache: ThresholdCache, size: int) -> bool:
        if cache.walks >= CACHED_PATH_GROWS_FOR:
            return False
        if fits := size <= STORE.budget * CACHED_PATH_SHARE:
            STORE.put(key, cache, size)
        return fits

    thresholds = STORE.get(key) or ThresholdCache(build.rules, length, exact, may_grow)
    while True:
        yield thresholds.random_walk(estimates, bits)


def walker_for(rules: Rules, length: int) -> Walker:
    """Return the sampler by halves for walks of this length. Raise if it passes the budget."""
    rules = rules.fitted(length)
    key, lengths = ("halves", (rules, length)), lengths_of_halves(rules, length)
    setup: Setup | None = STORE.get(key)
    if setup is None:
        with STORE.building:
            setup = tune(rules, lengths, _Trials(lengths[1]))
        exits = min(len(setup.middle.sums) * rules.max_moves, MOST_CACHED)
        STORE.put(key, setup, setup.middle.size + _BYTES_PER_EXIT * exits)
    layers = _layers_for(setup.rounding, lengths[1])
    room = STORE.working_budget - layers.size - setup.middle.size
    return Walker(setup, layers, STORE.meter("a walk by halves", room))


class _Trials:
    """Gives ``tune`` the layers that it asks for, and drops those that it has rejected."""

    def __init__(self, steps: int) -> None:
        self._steps = steps
        self._latest: Rounding | None = None

    def __call__(self, rounding: Rounding) -> tuple[Layers, Meter]:
        if self._latest not in (None, rounding):
            STORE.take(("layers", self._latest))
            size = rounded_layers_bytes(rounding, self._steps) // LONGEST_STRIDE
            STORE.meter("the layers", STORE.working_budget).expect(size)
        self._latest = rounding
        layers = _layers_for(rounding, self._steps)
        room = STORE.working_budget - layers.size
        return layers, STORE.meter("the law of the middle shape", room)


def _layers_for(rounding: Rounding, steps: int) -> Layers:
    """Return rounded layers for so many steps: stored ones, extended ones, or new ones.

    They are shorter if the precision is so low that all counts round to zero.
    """
    key = "layers", rounding
    layers: Layers | None = STORE.get(key)
    if layers and (layers.length >= steps or layers.layers[-1].is_zero):
        return layers
    del layers  # shorter ones are taken over below, and may be thinned out there
    with STORE.building:
        meter = STORE.meter("the layers", STORE.working_budget)
        room = int(meter.limit * LAYERS_SHARE)
        layers = build_layers(rounding, steps, meter, room, STORE.take(key), stop_at_zero=True)
        STORE.put(key, layers, layers.size)
        return layers
