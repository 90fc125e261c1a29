"""The precision and the tilt of the rounded layers on which the sampler by halves walks.

The precision is the number of bits kept of each layer: with too few, most rounds fail. The tilt
gives each arc a weight, so that rounds often have the number of arcs that a quota demands. Both
decide how many rounds a walk takes, and never its law. They depend on the rules and the length
alone, so a seed gives the same walks whatever is cached. ``memo/samplers.py`` keeps the result.
"""

import random
from collections.abc import Callable
from math import exp, isqrt, log, log2
from statistics import fmean, pvariance

from more_itertools import repeatfunc, take

from lazyncp.engine.counts.layers.recurrence import Tilt
from lazyncp.engine.counts.layers.rounded import Layers, Rounding
from lazyncp.engine.rules.automaton import Rules, arcs_in
from lazyncp.engine.samplers.halves.middle_shape import middle_of
from lazyncp.engine.samplers.halves.rounds import Setup, Walker
from lazyncp.support.memory import Meter

_ODDS = 4  # the precision suffices if one round in so many finishes both halves
_PILOT_WALKS, _PILOT_ROUNDS = 16, 5000  # a tilt is judged by so many walks, from so many rounds
_MOST_TILTS = 30  # after so many tries, the last tilt is taken
_LARGEST_CHANGE = 0.7  # of the logarithm of the tilt, from one try to the next
_SMALLER_WEIGHT = 64  # of the two weights of a tilt; a larger one would give finer ratios

LONGEST_GAP_ACROSS_ONE_ROW = 16
"""Above this gap, two halves in one row would hardly ever fit, so one half is the whole walk."""

LayerSource = Callable[[Rounding], tuple[Layers, Meter]]
"""A function that returns the layers of a rounding, and a meter for the rest of the budget.

The layers end early if all counts round to zero. Each call frees the layers of the one before.
"""


def lengths_of_halves(rules: Rules, length: int) -> tuple[int, int]:
    """Return the steps of the two halves of a walk, the shorter first."""
    first = 0 if rules.rows == 1 and rules.gap > LONGEST_GAP_ACROSS_ONE_ROW else length // 2
    return first, length - first


def tune(rules: Rules, lengths: tuple[int, int], build: LayerSource) -> Setup:
    """Return a setup whose rounds often give a walk of the rules, with halves of these lengths."""
    rounding, arcs = first_rounding(rules, lengths), rules.required_arcs(sum(lengths))
    if arcs is None:
        return _with_enough_precision(rounding, lengths, build)
    return _with_tilt(rounding, lengths, arcs, build)


def first_rounding(rules: Rules, lengths: tuple[int, int]) -> Rounding:
    """Return the rounding to try first. Its precision nearly always suffices.

    A layer keeps the leading bits of a bound on its counts. After t steps, the counts have fallen
    behind that bound by some power of t, and the error has grown by another. So the precision must
    be a multiple of log t, and ``exponent`` is fitted to measurements. The logarithm is rounded, so
    that similar lengths get the same precision and share their layers.

    No shape has more cells than the quota. If that is small, the layers leave larger shapes out.
    """
    shorter, longer = lengths
    rows, scale = rules.rows, round(2 * log2(longer + 2)) / 2
    exponent = 1 + rows / 2 + (0.8 if rules.double else 0.55) * rows * rows
    exponent += 0 if shorter else 2
    exact = 2 ** (scale + 0.5) * log2(rules.max_moves)
    precision = int(min(exponent * scale + max(rules.gap, 4), exact)) + 4
    is_small = rules.quota is not None and rules.quota < isqrt(longer * precision)
    return Rounding(rules.without_quota, precision, max_cells=rules.quota if is_small else None)


def _with_enough_precision(
    rounding: Rounding, lengths: tuple[int, int], build: LayerSource
) -> Setup:
    """Return a setup at this precision, or at a higher one if too few rounds would succeed."""
    while True:
        layers, meter = build(rounding)
        precision, (_, half) = rounding.precision, lengths
        if layers.length < half:  # all counts rounded to zero there, which shows the rate of loss
            precision = max(2 * precision, precision * 5 * half // (4 * layers.length))
        else:
            middle = middle_of(layers, lengths, meter)
            if middle.sure * _ODDS >= middle.total:  # exact layers always pass this test
                return Setup(rounding, lengths, middle, menus={}, listed=[])
            missing = (middle.total // middle.sure).bit_length() // 2 if middle.sure else precision
            precision += missing + 8
        rounding = rounding._replace(precision=precision)
        del layers  # free them before the next are built


def _with_tilt(
    rounding: Rounding, lengths: tuple[int, int], arcs: int, build: LayerSource
) -> Setup:
    """Return a setup whose walks have about so many arcs, by Newton's method on pilot walks.

    The first try is the tilt that would be right if any row could gain or lose a cell at any step.
    """
    rules, bits = rounding.rules, random.Random(0).getrandbits
    resting = sum(lengths) - (arcs if rules.double else 2 * arcs)
    log_ratio = log((arcs + 0.5) / (rules.rows * (resting + 0.5)))
    for _ in range(_MOST_TILTS):
        setup = _with_enough_precision(rounding._replace(tilt=_tilt(log_ratio)), lengths, build)
        rounding = setup.rounding
        rounds = repeatfunc(Walker(setup, *build(rounding)).round, _PILOT_ROUNDS, bits)
        pilots = take(_PILOT_WALKS, (arcs_in(walk) for walk in rounds if walk is not None))
        del rounds  # free the layers before the next are built
        miss, variance = arcs - fmean(pilots or [arcs]), pvariance(pilots or [arcs])
        if pilots.count(arcs) > 1 or miss * miss <= variance:
            break
        log_ratio += max(-_LARGEST_CHANGE, min(_LARGEST_CHANGE, miss / (2 * variance + 0.5)))
    return setup


def _tilt(log_ratio: float) -> Tilt:
    """Return integer weights in about this ratio. An arc has two ends, so it weighs the square."""
    larger = round(_SMALLER_WEIGHT * exp(abs(log_ratio)))
    return Tilt(larger, _SMALLER_WEIGHT) if log_ratio > 0 else Tilt(_SMALLER_WEIGHT, larger)
