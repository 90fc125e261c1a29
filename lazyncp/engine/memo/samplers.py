"""What two samplers keep between calls, so that separate calls gain as a stream does.

The cached path keeps the thresholds of the states that it has visited. The sampler by halves
keeps its rounded layers, which all shorter walks share, and its setup, which is for one length.
``lazyncp.families`` gets both samplers here, ready to draw, and also the unbounded one.
"""

from collections.abc import Iterator, Sequence
from functools import partial

from lazyncp.engine import policy
from lazyncp.engine.counts.layers.rounded import Layers, Rounding, build_layers
from lazyncp.engine.counts.prediction import rounded_layers_bytes
from lazyncp.engine.memo.builds import chain_for, counts_for
from lazyncp.engine.memo.store import STORE
from lazyncp.engine.rules.automaton import Rules
from lazyncp.engine.samplers import unbounded
from lazyncp.engine.samplers.cached_path import ThresholdCache
from lazyncp.engine.samplers.halves.rounds import MOST_CACHED, Setup, Walker
from lazyncp.engine.samplers.halves.tuning import tune
from lazyncp.support.memory import Meter
from lazyncp.support.randomness import Bits

_BYTES_PER_EXIT = 250


def thresholds_for(rules: Rules, length: int) -> ThresholdCache:
    """Return the cached path for walks of this length, with the thresholds that it has found."""
    key = "thresholds", (rules, length)

    def may_grow(cache: ThresholdCache, size: int) -> bool:
        if cache.walks >= policy.CACHED_PATH_GROWS_FOR:
            return False
        if fits := size <= STORE.budget * policy.CACHED_PATH_SHARE:
            STORE.put(key, cache, size)
        return fits

    known: ThresholdCache | None = STORE.get(key)
    return known or ThresholdCache(
        rules.fitted(length), length, partial(counts_for, rules, length), may_grow
    )


def unbounded_links(rules: Rules, length: int, bits: Bits) -> Iterator[Sequence[int]]:
    """Yield the links of uniform walks without end, as if nothing bounded rows or columns."""
    method = policy.sampler_without_bounds(rules.fitted(length))
    if method == "urns":
        draw = partial(unbounded.by_urns, length)
    elif method == "shuffle":
        draw = partial(unbounded.by_shuffle, length, rules.arcs if rules.idle else length // 2)
    else:
        draw = partial(unbounded.along_chain, chain_for(rules, length), length)
    while True:
        yield draw(bits)


def check_halves(rules: Rules, length: int) -> None:
    """Raise ``TooLargeError`` if the layers are predicted not to fit, even with most dropped."""
    _expect_layers(policy.layers_bytes(rules.fitted(length), length))


def walker_for(rules: Rules, length: int) -> Walker:
    """Return the sampler by halves for walks of this length. Raise if it passes the budget."""
    rules = rules.fitted(length)
    key, lengths = ("halves", (rules, length)), policy.lengths_of_halves(rules, length)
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
            _expect_layers(rounded_layers_bytes(rounding, self._steps))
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
        room = int(meter.limit * policy.LAYERS_SHARE)
        layers = build_layers(rounding, steps, meter, room, STORE.take(key), stop_at_zero=True)
        STORE.put(key, layers, layers.size)
        return layers


def _expect_layers(size: int) -> None:
    """Raise ``TooLargeError`` if layers of this predicted size would have to drop too many."""
    STORE.meter("the layers", STORE.working_budget).expect(size // policy.LONGEST_STRIDE)
