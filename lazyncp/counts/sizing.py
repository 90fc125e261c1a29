"""How much memory some counts would take, known before they are built.

No count and no probability depends on these estimates.
"""

import random
from collections.abc import Iterable
from functools import lru_cache
from itertools import accumulate
from math import comb, isqrt, log2, prod
from operator import sub

from toolz import unique

from lazyncp.rules.automaton import Rules
from lazyncp.rules.bounds import fewest_steps
from lazyncp.rules.census import census
from lazyncp.rules.graph import explore
from lazyncp.support.cache import STORE
from lazyncp.support.limits import TooLargeError

ASTRONOMIC = 2**70  # no estimate is pursued beyond this many bytes
MOST_TAGS = 20_000  # that rounded layers hold
_PROBE = 300_000  # the work that may go into exploring states instead: well under a second
_SAMPLE = 200  # the states that stand for all that a step can reach
_MOST_CELLS = 500_000  # more than any layer within reach has


def check(what: str, size: int, room: int | None = None) -> int:
    """``size``, unless it passes the budget, or the room that is given."""
    if size > (STORE.budget if room is None else room):
        estimate = "a zettabyte or more" if size >= ASTRONOMIC else f"up to {_in_units(size)}"
        raise TooLargeError(
            f"{what} for this family could take {estimate}, and the memory budget is "
            f"{_in_units(STORE.budget)}; raise it with lazyncp.set_memory_budget(bytes), "
            "or with --memory on the command line"
        )
    return size


def covering(rules: Rules, known: int, length: int) -> int:
    """The length to build for once ``known`` is too short: about twice the work, at least.

    So a loop over all n costs a few times its last member.
    """
    return max(length, int((known + 40 // rules.rows**2) * 2 ** (1 / (min(rules.rows, 6) + 2))) + 1)


def room_for_layers() -> int:
    """The bytes that rounded layers may fill. Even with no budget, a sample needs some."""
    return max(STORE.budget * 3 // 4, 32 * 2**20)


@lru_cache(1024)
def table(rules: Rules, length: int) -> int:
    """The bytes of an exact table, on the high side."""
    size = _bound(rules, length)
    if size > 2**24 and length < 8 * rules.gap:  # only then is the bound loose
        closer = _by_census(rules, length) or _measure(rules, length)
        return closer or min(size, _extrapolate(rules, length))
    return size


def exact_layer(rules: Rules, length: int) -> int:
    """The bytes of the largest exact layer, of its successor and of the half-step between."""
    cells = _most_cells(rules, length)
    bits = log2(degree(rules)) * min(length, 0.7 * length + 20)
    trunks, lanes = _trunks_and_lanes(rules, cells + 1)
    return _overhead(rules, trunks) + 3 * tags(rules) * int(60 * trunks + lanes * bits / 8)


def rounded_layers(rules: Rules, length: int, precision: int) -> int:
    """The bytes of all rounded layers. What is not zero lies within about √(t · precision)."""
    size = trunks = 0
    for left in (length * part // 8 for part in range(1, 8, 2)):
        trunks, lanes = _trunks_and_lanes(rules, min(left, isqrt(left * precision * 2 // 5)) + 1)
        size += tags(rules) * (150 + 48 * trunks + lanes * (precision + 5) * 2 // 15)
    return _overhead(rules, trunks) + size * length // 4


def tags(rules: Rules) -> int:
    """At most how many tags there are."""
    if rules.rows == 1:
        young = max(rules.gap, 1)
    else:
        young = prod(min(rules.rows, row) + 1 for row in range(1, min(rules.gap, 80)))
    return young * ((rules.quota or 0) + 1) * _singleton_tags(rules)


def has_few_tags(rules: Rules, length: int) -> bool:
    """Whether rounded layers pay. With longer arcs, most tags belong to no walk."""
    return rules.gap <= 5 or (length >= 4 * rules.gap and tags(rules) <= MOST_TAGS)


def degree(rules: Rules) -> int:
    """T, the most moves out of any state."""
    return (rules.rows + 1) ** 2 if rules.double else 2 * rules.rows + 1


def _overhead(rules: Rules, trunks: int) -> int:
    return trunks * (300 + 24 * rules.rows) + tags(rules) * (500 + 80 * degree(rules))


def _singleton_tags(rules: Rules) -> int:
    return 1 if rules.singletons is None else 2 * rules.singletons + 2


def _most_cells(rules: Rules, length: int) -> int:
    quota = length if rules.quota is None else max(rules.quota, 0)
    box = length if rules.columns is None else rules.rows * rules.columns
    return min(length // 2, length - rules.gap, quota, box)


def _trunks_and_lanes(rules: Rules, cells: int) -> tuple[int, int]:
    """A trunk has one shape of each size from its own on, so the largest size counts them."""
    shapes = _shapes(rules, min(cells, _MOST_CELLS // min(rules.rows, 5)))
    return max(shapes), sum(shapes)


def _shapes(rules: Rules, largest: int) -> list[int]:
    """How many shapes have 0, 1, …, ``largest`` cells; or fewer, if that is astronomic too."""
    shapes = [1] + [0] * largest
    for height in range(1, min(rules.rows, largest) + 1):  # a factor of the Gaussian binomial
        for residue in range(height):
            shapes[residue::height] = accumulate(shapes[residue::height])
        if rules.columns is not None:
            shapes[rules.columns + height :] = map(sub, shapes[rules.columns + height :], shapes[:])
        if sum(shapes) >= ASTRONOMIC:
            break
    return shapes


def _bound(rules: Rules, length: int) -> int:
    """Take every shape of old entries that fits, with every pattern of young entries on top."""
    largest, quota = min(_most_cells(rules, length), _MOST_CELLS // 5), rules.quota
    shapes = _shapes(rules, largest)
    stride = largest // 2000 + 1
    ageing = max(rules.gap - rules.rows, 0) if rules.rows > 1 else 0  # steps until an entry is old
    size = 0
    for young, patterns in zip(range(largest + 1), _patterns(rules)):
        for old in range(0, largest - young + 1, stride):
            cells = old + young
            lefts = range(cells, length - max(cells, old and old + ageing) + 1)
            if lefts:
                each = _state_bytes(min(degree(rules), 2 * cells + 4), young)
                column, owed = _column_bytes(rules, length, lefts), 1
                if quota is not None:  # the steps that pay it leave that much less choice of time
                    spare = length - (quota + cells if rules.double else 2 * quota) + 1
                    column, owed = (
                        column * max(min(spare, len(lefts)), 0) // len(lefts),
                        quota - cells + 1,
                    )
                each += column
                size += sum(shapes[old : old + stride]) * patterns * owed * each
        if size >= ASTRONOMIC:
            break
    return size * _singleton_tags(rules)


def _patterns(rules: Rules) -> Iterable[int]:
    """At most how many ways there are to have 0, 1, 2, … young entries."""
    ages = max(rules.gap - 1, 0)
    if rules.rows == 1:
        return 1, ages
    if ages > 100:
        return (comb(ages, young) * rules.rows**young for young in range(ages + 1))
    counts = [1]
    for age in range(1, ages + 1):
        rows = min(rules.rows, age)
        counts = [without + rows * below for without, below in zip([*counts, 0], [0, *counts])]
    return counts


def _measure(rules: Rules, length: int) -> int | None:
    """Explore the states if they are few, as they are when ``gap`` is close to ``length``."""
    size = work = 0
    for (shape, (young, *_)), lefts, moves, _ in explore(rules, length):
        size += _state_bytes(len(moves), len(young)) + _column_bytes(rules, length, lefts)
        work += (len(set(shape)) + 2) ** 2 * (1 + len(young) // 4)
        if work > _PROBE:
            return None
    return size


def _by_census(rules: Rules, length: int) -> int | None:
    """Count the states in groups, which serves even where arcs span half the walk."""
    if not (groups := census(rules, length)):
        return None
    size = 0
    for group, states in groups.items():
        cells = sum(group.shape)
        each = _state_bytes(min(degree(rules), 2 * cells + 4), min(cells, rules.gap // 2))
        size += states * (each + _column_bytes(rules, length, group.lefts(length)))
    return size


def _extrapolate(rules: Rules, length: int) -> int:
    """Count the ways to open the arcs, from a sample of them. Each is a state of its own.

    Once no arc can open any more, walks only age and merge, which the last factor allows for.
    """
    if not 0 < (opening := length - rules.gap) <= 40:
        return ASTRONOMIC
    states, weight, total, rng = [rules.start], 1.0, 0.0, random.Random(0)
    for left in range(length - 1, rules.gap - 1, -1):
        targets = unique(to for state in states for _, to in rules.options(state))
        states = [to for to in targets if fewest_steps(rules, to) <= left]
        total += weight * len(states)
        if len(states) > _SAMPLE:
            weight, states = weight * len(states) / _SAMPLE, rng.sample(states, _SAMPLE)
        if total > 2**32:
            return ASTRONOMIC
    return int(total * _state_bytes(4, opening // 2) * 2 * max(1, rules.gap / opening))


def _state_bytes(moves: int, young: int) -> int:
    return 750 + 8 * moves + 64 * young


def _column_bytes(rules: Rules, length: int, lefts: range) -> int:
    """A count is bounded by the choices of steps, and of arcs. Python keeps 30 bits in 4 bytes."""
    by_steps = log2(degree(rules)) * (lefts.start + lefts.stop) / 2
    arcs = length - rules.gap if rules.arcs is None else 2 * rules.arcs
    mean_bits = min(by_steps, arcs * length.bit_length())
    return len(lefts) * int(44 + mean_bits * 4 / 30)


def _in_units(size: int) -> str:
    """
    >>> _in_units(3 * 2**29)
    '1.5 GiB'
    """
    power = min(max(size.bit_length() - 1, 0) // 10, 6)
    return f"{size / 1024**power:.4g} {('bytes', 'KiB', 'MiB', 'GiB', 'TiB', 'PiB', 'EiB')[power]}"
