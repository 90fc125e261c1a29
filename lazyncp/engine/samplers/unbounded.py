"""Uniform members when nothing bounds crossings or nestings, drawn without any shapes.

Each of the three samplers returns *links*: for each step, the step that opened the arc that it
closes, or 0. ``along_chain`` serves all rules, from the counts of ``counts/chain.py``. The other
two need no counts and take linear time: ``by_urns`` for all set partitions, and ``by_shuffle`` for
matchings with arcs of any length. ``docs/mathematics.md`` says why they are exact.
"""

from bisect import bisect_left
from collections.abc import Iterable
from decimal import MAX_EMAX, MIN_EMIN, ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from fractions import Fraction
from functools import partial
from itertools import count
from math import isqrt, perm

from lazyncp.engine.counts.chain import Chain
from lazyncp.engine.walks.ranking import countdown
from lazyncp.support.caches import small_cache
from lazyncp.support.randomness import Bits, below, below_each, draw_by_ratios, shuffle, toss


def along_chain(chain: Chain, length: int, bits: Bits) -> list[int]:
    """Return uniform links: take each move in proportion to its ways to finish."""
    starts: list[int] = []  # of the open arcs, oldest first
    links, number, ways = [], 0, chain.ways(length, 0, 0)
    for step, left in enumerate(countdown(length, "sampling"), 1):
        draw, open_arcs = below(ways, bits), len(starts)
        for opens, closes, number, barred in chain.exits[number]:  # noqa: B020
            ways = chain.ways(left - 1, number, open_arcs + opens - closes)
            choices = open_arcs - barred if closes else 1
            if (draw := draw - ways * choices) < 0:
                break
        # The move got a multiple of ``choices`` draws, so the remainder names a uniform arc.
        if opens:
            starts.append(step)
        links.append(starts.pop(draw % choices) if closes else 0)
    return links


def by_shuffle(length: int, arcs: int | None, bits: Bits) -> list[int]:
    """Return the links of a uniform matching, with so many arcs if that is given.

    Of the matchings of n points, n! / (a! 2ᵃ (n − 2a)!) have a arcs. Once a is drawn, the first 2a
    points of a shuffle are read in pairs.
    """

    def ratio(a: int) -> tuple[int, int]:
        return (length - 2 * a) * (length - 2 * a - 1), 2 * (a + 1)

    arcs = draw_by_ratios(ratio, length // 2, bits) if arcs is None else arcs
    points, links = list(range(1, length + 1)), [0] * length
    shuffle(points, bits, places=2 * arcs)
    for a, b in zip(points[: 2 * arcs : 2], points[1::2]):
        links[max(a, b) - 1] = min(a, b)
    return links


def by_urns(length: int, bits: Bits) -> list[int]:
    """Return the links of a uniform partition of n = ``length`` + 1 elements, by Stam's method.

    It draws a number u of urns in proportion to uⁿ / u!, and throws each element into a uniform
    urn. The urns that are not empty are the blocks.
    """
    return links_of_throw(below_each([draw_urns(length + 1, bits)] * (length + 1), bits))


def links_of_throw(urns: Iterable[int]) -> list[int]:
    """Return the links of the partition in which the elements 1, 2, … lie in these urns."""
    latest: dict[int, int] = {}
    links = []
    for element, urn in enumerate(urns, 1):
        links.append(latest.get(urn, 0))
        latest[urn] = element
    return links[1:]


def draw_urns(n: int, bits: Bits) -> int:
    """Return u ≥ 1 with a probability in exact proportion to its weight uⁿ / u!, by rejection.

    The *mode* is the u with the largest weight. Away from it, the weights at least halve every
    ``width`` places, and each such stretch is a *stair*. So a candidate's chance halves from stair
    to stair, and it is accepted with the probability 2^stair times its weight over the mode's.
    """
    width = _width(mode := _mode(n))
    while True:
        stair = next(i for i in count() if bits(1))
        distance = stair * width + below(width, bits)
        urns = mode + distance if bits(1) else mode - 1 - distance
        if urns >= 1 and toss(partial(_weight_bounds, n, urns, mode, 2**stair), bits):
            return urns


def _width(mode: int) -> int:
    """Return a distance d over which the weights at least halve, on either side of the mode.

    The i-th ratio of neighbouring weights away from the mode is at most 1 / (1 + i / (mode + 1)).
    So d of them multiply to at most 1/2 once d (d − 1) / 2 ≥ mode + 1.
    """
    return isqrt(2 * mode + 2) + 2


@small_cache(64)
def _mode(n: int) -> int:
    """Return the u with the largest weight. The ratios of neighbouring weights decrease."""

    def falls(u: int) -> bool:
        bounds = (_weight_bounds(n, u + 1, u, 1, 32 << doublings) for doublings in count())
        return next(high <= 1 for low, high in bounds if not low <= 1 < high)

    return 1 + bisect_left(range(1, n + 1), True, key=falls)


@small_cache(1024)
def _weight_bounds(n: int, u: int, v: int, factor: int, precision: int) -> tuple[Fraction, ...]:
    """Return bounds on ``factor`` times the weight of u over that of v: (u / v)ⁿ · v! / u!.

    The exact power would take longer than the sample. So every operation is rounded down for the
    lower bound, and up for the upper one.
    """

    def rounded(direction: str) -> Fraction:
        context = Context(precision + 10, direction, MIN_EMIN, MAX_EMAX, traps=[])
        base, power = context.divide(u, v), Decimal(1)
        for digit in f"{n:b}":
            power = context.multiply(context.multiply(power, power), base if digit == "1" else 1)
        return factor * Fraction(power) * Fraction(perm(v, max(v - u, 0)), perm(u, max(u - v, 0)))

    return rounded(ROUND_FLOOR), rounded(ROUND_CEILING)
