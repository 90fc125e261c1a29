"""The precision and the tilt. They decide how many rounds a walk takes, and never its law."""

import random
from bisect import bisect_left
from functools import partial
from math import exp, log, log2
from statistics import fmean, pvariance

from more_itertools import repeatfunc, take

from lazyncp.counts import sizing
from lazyncp.counts.layers.rounded import Rounding
from lazyncp.counts.layers.sweep import Tilt
from lazyncp.rules.automaton import Rules, arcs_in
from lazyncp.samplers.halves.middle import Middle, halved, middle_of
from lazyncp.samplers.halves.rounds import MOST_EXITS, Plan, Walker
from lazyncp.support.cache import STORE

_ODDS = 4  # at least one round in so many survives
_LONGEST_STRIDE = 8
_PILOTS, _PILOT_ROUNDS, _MOST_TILTS = 16, 5000, 30
_GRAIN = 64  # the smaller weight of a tilt


def check(rules: Rules, length: int, precision: int | None = None) -> None:
    """Refuse layers that would not fit even if most of them were dropped."""
    sizing.check("the layers", least_bytes(rules, length, precision), sizing.room_for_layers())


def least_bytes(rules: Rules, length: int, precision: int | None = None) -> int:
    """What the layers take if as many are dropped as may be."""
    free, half = rules.without_quota, halved(rules, length)[1]
    size = sizing.rounded_layers(free, half, precision or first_precision(free, length))
    return size // _LONGEST_STRIDE


def plan_for(rules: Rules, length: int) -> Plan:
    """The memoized plan. It depends on the rules and the length alone."""
    key = "plan", (rules, length)
    plan: Plan | None = STORE.get(key)
    if plan is None:
        arcs = rules.on_arcs(length).arcs
        free = rules.without_quota
        rounding = Rounding(free, first_precision(free, length))
        plan = _precise(rounding, length) if arcs is None else _tilted(rounding, length, arcs)
        places = 3 * sizing.tags(free) * len(plan.middle.trunks)
        exits = min(places * sizing.degree(free), MOST_EXITS)
        STORE.put(key, plan, 100 * len(plan.middle.sums) + 200 * exits)
    return plan


def first_precision(rules: Rules, length: int) -> int:
    """The walls make a count smaller than the free one by a power of t, and the error grows too.

    The exponents are fitted. Near lengths get the same answer, so that they share their layers.
    """
    first, second = halved(rules, length)
    rows, scale = rules.rows, round(2 * log2(second + 2)) / 2
    exponent = 1 + rows / 2 + (0.8 if rules.double else 0.55) * rows * rows
    exponent += 0 if first else 2
    exact = 2 ** (scale + 0.5) * log2(sizing.degree(rules))
    return int(min(exponent * scale + max(rules.gap, 4), exact)) + 4


def _precise(rounding: Rounding, length: int) -> Plan:
    """Raise the precision until enough rounds are sure to survive. Exact layers always do."""
    while (middle := middle_of(rounding, length)).sure * _ODDS < middle.tickets:
        precision = _raised(rounding, middle, halved(rounding.rules, length)[1])
        STORE.take(rounding.key)
        rounding = rounding._replace(precision=precision)
        check(rounding.rules, length, rounding.precision)
    return Plan(rounding, length, middle, {})


def _raised(rounding: Rounding, middle: Middle, half: int) -> int:
    """A precision that should suffice. Between two walls a count loses bits at a steady rate."""
    if middle.sure:
        return rounding.precision + (middle.tickets // middle.sure).bit_length() // 2 + 8
    if rounding.rules.columns is None:
        return 2 * rounding.precision
    whole = partial(rounding.whole, rounding.layers(half))
    alive = bisect_left(range(half + 1), True, key=lambda left: not any(whole(left).vectors or ()))
    return max(2 * rounding.precision, rounding.precision * 5 * half // (4 * alive))


def _tilted(rounding: Rounding, length: int, arcs: int) -> Plan:
    """Newton's method on pilot walks, from the tilt that would be right without walls."""
    rules, bits = rounding.rules, random.Random(0).getrandbits
    resting = length - (arcs if rules.double else 2 * arcs)
    slope = log((arcs + 0.5) / (rules.rows * (resting + 0.5)))
    for _ in range(_MOST_TILTS):
        plan = _precise(rounding._replace(tilt=_tilt(slope)), length)
        rounding = plan.rounding
        rounds = repeatfunc(Walker(plan).round, _PILOT_ROUNDS, bits)
        pilots = take(_PILOTS, (arcs_in(walk) for walk in rounds if walk is not None)) or [arcs]
        miss, variance = arcs - fmean(pilots), pvariance(pilots)
        if pilots.count(arcs) > 1 or miss * miss <= variance:
            break
        STORE.take(rounding.key)
        slope += max(-0.7, min(0.7, miss / (2 * variance + 0.5)))
    return plan


def _tilt(slope: float) -> Tilt:
    """Weights in the ratio e^slope. An arc then weighs the square of that."""
    larger = round(_GRAIN * exp(abs(slope)))
    return Tilt(larger, _GRAIN) if slope > 0 else Tilt(_GRAIN, larger)
