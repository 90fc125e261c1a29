"""Rough predictions of the memory that a table or some layers will hold, made before any work.

A prediction has two uses: it refuses a hopeless request at once, and it lets
``lazyncp.engine.methods`` choose between builds. It need not be exact, since every build measures
what it really holds, and stops at the budget. Changing a prediction can change the members for a
seed, but never their law.

A prediction that is too high would refuse a request that fits, so these are on the low side. They
are usually between a tenth and twice the truth. For a restricted family with long arcs they can be
lower still. Nothing may rely on them as bounds.

Each prediction multiplies three numbers: the shapes that a walk can visit, the tags that go with a
shape, and the bits of a count. Most tags differ in their young entries, which are the open arcs
that are still too short to close.

The numbers that are marked *fitted* follow from no argument. They were adjusted until predictions
came near the bytes that real builds reported to their meters. To change one, run
``python -m tests.benchmark.predictions`` before and after. It builds about a hundred families, and
prints the ratios of prediction to truth. Aim at a median near 0.7, and at few ratios above 1. Then
run the survey, since a prediction also chooses between methods.
"""

from itertools import accumulate
from math import comb, isqrt, lgamma, log, log2, prod, sqrt
from operator import sub

from lazyncp.engine.counts.chain import BYTES_PER_TAG
from lazyncp.engine.counts.layers.recurrence import bytes_of_structure
from lazyncp.engine.counts.layers.rounded import Rounding
from lazyncp.engine.counts.table import bytes_of_record
from lazyncp.engine.rules.automaton import Rules
from lazyncp.engine.work import Work, work_to_build
from lazyncp.support.caches import small_cache
from lazyncp.support.memory import bytes_of_integers

# No machine could serve a family with more bytes, cells or young entries than these. So the sums
# below stop there, and a prediction is quick however large the family is.
_HOPELESS = 2**60
_MOST_CELLS = 20_000
_MOST_YOUNG = 60


@small_cache(1024)
def table_bytes(rules: Rules, length: int) -> int:
    """Return about how many bytes the exact table for walks of this length holds."""
    size = sum(_states_and_counts(rules := rules.fitted(length), length))
    # With long arcs, a rule on the number of arcs or singletons forbids many of these states. How
    # many varies widely, so the fitted divisor 10 aims at the greatest ratio and not at the median.
    # The fitted factor 0.8 keeps the ratios of unrestricted families below 1.
    is_tight = rules.rows > 1 and rules.gap > 5 and (rules.unbounded.restricted or not rules.idle)
    return _HOPELESS if size >= _HOPELESS else int(size / 10 if is_tight else size * 0.8)


def table_work(rules: Rules, length: int) -> Work:
    """Return about how long the table takes to build. The rules must be fitted.

    A byte of states is slow to make, since their moves must be found. A byte of counts is quick,
    since Python adds long integers fast. The two weights are fitted, so that the work per
    microsecond is alike for all tables.
    """
    states, counts = _states_and_counts(rules, length)
    return work_to_build(int(8 * states + counts / 4))


@small_cache(1024)
def _states_and_counts(rules: Rules, length: int) -> tuple[float, float]:
    """Return about how many bytes the states of the table hold, and how many their counts."""
    cells = min(rules.max_cells(length), _MOST_CELLS)
    shapes, bits = shapes_by_size(rules, cells), bits_of_total(rules, length)
    # One row remembers just one age.
    ages = min(max(rules.gap - 1, 0), _MOST_YOUNG) if rules.rows > 1 else 0
    of_states = of_counts = 0.0
    stride = cells * max(ages, 6) // 600 + 1  # so that about 600 terms are summed
    for old in range(0, cells + 1, stride):
        for young in range(min(ages, cells - old) + 1):
            tags, counts = _tags_and_counts(rules, length, old, young)
            states = sum(shapes[old : old + stride]) * tags
            moves = min(rules.max_moves, 2 * (old + young) + 4)
            of_states += states * bytes_of_record(moves, young)
            of_counts += states * bytes_of_integers(counts, counts * bits // 2)
        if of_states + of_counts >= _HOPELESS:
            break
    return of_states, of_counts


@small_cache(1024)
def exact_layer_bytes(rules: Rules, length: int) -> int:
    """Return about how many bytes a count by exact layers holds: two layers at least.

    All counts in a layer get the bits of the largest, whatever is left of their quota.
    """
    cells = rules.max_cells(length)
    widest = rules if 3 * (rules.arcs or 0) < length else rules.without_quota
    bits = bits_of_total(widest, length) * (length - cells) // max(length, 1)
    return _structure_bytes(rules, cells) + 2 * _layer_bytes(rules, cells, bits + 32)


@small_cache(1024)
def rounded_layers_bytes(rounding: Rounding, steps: int) -> int:
    """Return about how many bytes the rounded layers for 0 to ``steps`` steps left hold together.

    With t steps left, the counts of shapes of more than about √(t · precision) cells round to zero.
    The factor 0.28 under that root is fitted.
    """
    rules, precision = rounding.rules, rounding.precision
    max_cells = rules._replace(arcs=rounding.max_cells).max_cells(2 * steps + rules.gap)
    times = [steps * eighths // 8 for eighths in (1, 3, 5, 7)]
    cells = [min(t, int(sqrt(0.28 * t * precision)), max_cells) for t in times]
    mean = sum(_layer_bytes(rules, most, precision) for most in cells) // len(cells)
    return _structure_bytes(rules, max(cells)) + mean * steps


def chain_bytes(rules: Rules, length: int, layers: int | None = None) -> int:
    """Return about how many bytes so many layers of the chain hold, by default all of them.

    Two divisors are fitted: a quota leaves a quarter of the values, and a value has a third of the
    bits of the total.
    """
    rules, cells = rules.fitted(length), rules.max_cells(length)
    tags = ((rules.quota or 0) + 1) << min(max(rules.gap - 1, 0), _MOST_YOUNG)
    values = (cells + 1) * (length + 1 - cells) // (length + 1) // (1 if rules.quota is None else 4)
    each = 64 + bytes_of_integers(values, values * bits_of_total(rules, length) // 3)
    return tags * _singleton_tags(rules) * (BYTES_PER_TAG + (layers or length) * each)


def _layer_bytes(rules: Rules, cells: int, bits: int) -> int:
    """Return the bytes of a packed layer that gives so many bits to each shape and tag."""
    shapes = shapes_by_size(rules, min(cells, _MOST_CELLS))
    vector = 64 + bytes_of_integers(max(shapes), sum(shapes) * bits)
    return _tags(rules) * vector // (1 if rules.quota is None else 2)  # a quota leaves many zeros


def _structure_bytes(rules: Rules, cells: int) -> int:
    """Return the bytes of the lists of tags and trunks that packed layers need."""
    trunks = max(shapes_by_size(rules, min(cells, _MOST_CELLS)))
    return bytes_of_structure(rules, _tags(rules), trunks)


def _tags(rules: Rules) -> int:
    """Return about how many tags the rules have, whether or not a walk ever has them."""
    if rules.rows == 1:
        return max(rules.gap, 1) * ((rules.quota or 0) + 1) * _singleton_tags(rules)
    ages, rows = max(rules.gap - 1, 0), _rows_of_a_young_entry(rules)
    patterns = (
        min(comb(ages, young), _HOPELESS) * rows**young * _quota_values(rules, young, ages - young)
        for young in range(min(ages, _MOST_YOUNG) + 1)
    )
    return int(min(sum(patterns), _HOPELESS) + 1) * _singleton_tags(rules)


def _tags_and_counts(rules: Rules, length: int, old: int, young: int) -> tuple[float, int]:
    """Return how many tags a shape of old and young entries has, and how many integers each stores.

    A state stores an integer for each time that leaves enough steps both before and after it.
    """
    cells, ages = old + young, max(rules.gap - 1, 0)
    opening = length - rules.gap  # the steps at which an arc can open
    counts, quota_values, not_adding = opening + 1 - old - (cells if old else young), 1, 0
    if rules.rows == 1:
        patterns = float(max(rules.gap, 1) if old else 1)
    else:
        # The young entries were added in a window of steps, early enough to close in time.
        window = max(min(ages, opening - old - cells // rules.rows), 0)
        patterns = min(comb(window, young), _HOPELESS) * _extensions(rules, old, young)
        patterns *= max(0.8**young, 0.25)  # fitted: not all of them leave time to finish
        not_adding = max(window - young, 0)
        if not old:  # the window may lie anywhere in the past
            patterns *= 1 + (ages - window) * young / max(window, 1)
    if not (rules.idle or rules.double):  # every step adds or removes, so waiting opens arcs
        wait = max(ages - cells + cells // rules.rows, 0) if young else 0
        counts = (counts - 2 * not_adding - 2 * wait + 1) // 2
    if rules.singletons is not None:  # steps that add nothing soon make a singleton
        patterns *= 2 * rules.singletons + 2 ** (1 - not_adding / 2)
        counts -= not_adding
    if rules.quota is not None:
        counts = min(counts, length + 1 - rules.quota - (cells if rules.double else rules.quota))
        quota_values = _quota_values(rules, cells, not_adding if old else 0)
        if rules.arcs is not None and opening <= ages:  # no arc opens after the window
            quota_values = int(cells == rules.arcs)
    return (patterns * quota_values, counts) if counts > 0 else (0, 0)


def _extensions(rules: Rules, old: int, young: int) -> float:
    """Return about how many sequences of rows can add ``young`` cells to a shape of ``old``.

    The standard tableaux of s cells outnumber those of s − 1 by about √s at first. With r rows the
    ratio then tends to r, as their number grows like rˢ / s^(r (r − 1) / 4). The 0.4 is fitted.
    """
    r, most = _distinct_rows(rules, old + young), _rows_of_a_young_entry(rules)
    return prod(
        min(most, sqrt(s) + 0.4, r * (1 - r * (r - 1) / (4 * s + 2 * r * r)))
        for s in range(old + 1, old + young + 1)
    )


@small_cache(16)
def _rows_of_a_young_entry(rules: Rules) -> float:
    """Return about how many rows a young entry can be in, as a geometric mean over its ages."""
    choices = [1 + min(rules.rows, depth) for depth in range(1, min(rules.gap, _MOST_YOUNG))]
    return float(prod(choices) ** (1 / len(choices)) - 1) if choices else 1.0


def _quota_values(rules: Rules, cells: int, not_adding: int) -> int:
    """Return how many values the remaining quota can take, given the cells and steps so far."""
    if rules.quota is None:
        return 1
    return max(rules.quota + 1 - (cells if rules.rests is None else max(cells, not_adding)), 0)


def _singleton_tags(rules: Rules) -> int:
    return 1 if rules.singletons is None else 2 * rules.singletons + 2


@small_cache(1024)
def bits_of_total(rules: Rules, length: int) -> int:
    """Return about how many bits the total has.

    This counts the sequences of moves as if any row could gain or lose a cell at any step.
    """
    rows = _distinct_rows(rules, rules.max_cells(length))
    arcs = rules.required_arcs(length)
    if arcs is None:
        arcs = length - rules.gap  # each arc has fewer than ``length`` choices of its end
        if rules.columns is not None:  # an arc fills one of few cells for gap + 1 steps
            arcs = min(arcs, rules.rows * rules.columns * length // (rules.gap + 1))
        return int(min(length * log2(rules._replace(rows=rows).max_moves), arcs * log2(length + 2)))
    removals = _log2_binomial(length if rules.double else length - arcs, arcs)
    return int(_log2_binomial(length, arcs) + removals + 2 * arcs * log2(rows))


def _distinct_rows(rules: Rules, cells: int) -> int:
    """Return about how many rows of distinct lengths a shape of so many cells can have."""
    return min(rules.rows, rules.columns or rules.rows, isqrt(2 * cells) or 1)


def _log2_binomial(n: int, k: int) -> float:
    return (lgamma(n + 1) - lgamma(k + 1) - lgamma(n - k + 1)) / log(2) if 0 <= k <= n else 0


def shapes_by_size(rules: Rules, largest: int) -> list[int]:
    """Return how many shapes within the bounds have 0, 1, …, ``largest`` cells.

    If there are hopelessly many, the numbers may be too low, but are still hopeless.
    """
    shapes = [1] + [0] * largest
    short, long = sorted([rules.rows, largest if rules.columns is None else rules.columns])
    for height in range(1, min(short, largest) + 1):  # a factor of the Gaussian binomial
        for residue in range(height):
            shapes[residue::height] = accumulate(shapes[residue::height])
        shapes[long + height :] = map(sub, shapes[long + height :], shapes[:])
        if sum(shapes) >= _HOPELESS:
            break
    return shapes
