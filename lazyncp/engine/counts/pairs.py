"""The law of the numbers of crossings and nestings, from a chain on the number of open arcs.

Say that a step closes one of m open arcs, the one that it has just opened included, and that j of
them are younger than that arc. Then the arc crosses those j and nests in the other m − 1 − j, and
each pair of arcs is met once. So a polynomial that gives this choice the weight pʲ · q^(m − 1 − j)
counts the walks by their crossings and nestings. Two more variables count arcs and singletons.

Python has no fast polynomials, but it has fast long integers. So each variable is replaced by a
large power of 2. A polynomial is then one integer, in which the coefficients lie side by side, and
multiplying it by a weight is a shift.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import product
from math import prod

from more_itertools import sliced

from lazyncp.engine.counts.prediction import bits_of_total
from lazyncp.engine.rules.automaton import Rules, Tag
from lazyncp.support.memory import Meter, bytes_of_list
from lazyncp.support.progress import track

FIELDS = "arcs", "singletons", "crossings", "nestings"
_BYTES_PER_ENTRY = 300  # of a dictionary whose keys are tuples, apart from its integer


def serves(rules: Rules, length: int, fields: Sequence[str]) -> bool:
    """Return whether ``law`` can find the joint law of these fields under these rules.

    The chain knows only how many arcs are open. So the rules may have no bound, or may forbid all
    crossings or all nestings, but can have no bound in between.
    """
    if not set(fields) <= set(FIELDS) or ("singletons" in fields and not rules.double):
        return False
    return rules.rows == 1 or rules.columns in (0, 1) or not rules.can_bind(length)


def law(rules: Rules, length: int, fields: Sequence[str], meter: Meter) -> Counter[tuple[int, ...]]:
    """Return the number of walks for each tuple of values of these fields.

    A first pass finds the total, which bounds every coefficient. A pass for each field then finds
    its largest value. In the last pass, each tuple of values has its own bytes in the integer.
    """

    def value_at(offsets: dict[str, int]) -> int:  # the offsets are in bytes
        return _evaluate(rules, length, [8 * offsets.get(field, 0) for field in FIELDS], meter)

    width = value_at({}).bit_length() // 8 + 1
    alone = [value_at({field: width}) for field in fields]
    sizes = [polynomial.bit_length() // (8 * width) + 1 for polynomial in alone]
    offsets = {field: width * prod(sizes[i + 1 :]) for i, field in enumerate(fields)}
    meter.hold(prod(sizes) * (2 * width + _BYTES_PER_ENTRY // 2))
    packed = (value_at(offsets) if len(fields) > 1 else alone[0]).to_bytes(
        width * prod(sizes), "little"
    )
    counts = (int.from_bytes(digits, "little") for digits in sliced(packed, width))
    return Counter({values: n for values, n in zip(product(*map(range, sizes)), counts) if n})


def law_bytes(rules: Rules, length: int, fields: Sequence[str]) -> int:
    """Return about how many bytes ``law`` holds: its states, each with a count for every value.

    This is an estimate and no bound. It is meant to be too low, since the meter catches the rest.
    """
    length = max(length - 2 * rules.gap, 0)  # a gap may leave no choice near the ends
    cells, arcs = rules.max_cells(length), max(rules.required_arcs(length) or 0, 0)
    arcs = length if rules.quota is None else min(arcs, length)
    pairs = arcs * max(cells - 1, 0) // 3  # an arc meets some of those that are open
    most = arcs, length, pairs * (rules.rows > 1), pairs * (rules.columns != 1)
    values = prod(1 + most[FIELDS.index(field)] for field in fields)
    # Each recent step may or may not have opened a young arc. 2^60 states are refused anyway.
    ages = 0 if rules.rows == 1 or rules.restricted else min(max(rules.gap - 1, 0), length // 2, 60)
    states = (cells // 4 + 1) << ages
    return states * (_BYTES_PER_ENTRY + values * max(bits_of_total(rules, length), 8) // 8)


def _evaluate(rules: Rules, length: int, shifts: Sequence[int], meter: Meter) -> int:
    """Return the polynomial's value if the variable of each of the ``FIELDS`` is 2 to its shift.

    A state is a tag, the number of open arcs, and whether the next vertex may be a singleton. As in
    ``chain.py``, an arc opens in row 1 and closes from row 2, so that the tag has the young arcs.
    """
    per_arc, per_singleton, per_crossing, per_nesting = shifts
    layer: Counter[tuple[Tag, int, bool]] = Counter({(rules.start_tag, 0, per_singleton > 0): 1})
    for left in track(reversed(range(length)), "counting", length):
        before, layer = layer, Counter()
        for (tag, open_arcs, is_alone), ways in before.items():
            young_before, _, _, _ = tag
            for opens, closes, following in _moves(rules, tag, open_arcs, left):
                m, shift = open_arcs + opens, per_arc if opens else is_alone * per_singleton
                young = len(young_before) + opens if rules.gap else 0
                younger = _choices(rules, m, young) if closes else ()
                weights = [j * per_crossing + (m - 1 - j) * per_nesting for j in younger]
                if added := sum(ways << (shift + w) for w in (weights if closes else [0])):
                    layer[following, m - closes, per_singleton > 0 and not closes] += added
        meter.hold(2 * (bytes_of_list(list(layer.values())) + _BYTES_PER_ENTRY * len(layer)))
    ends = ((is_alone, ways) for (tag, _, is_alone), ways in layer.items() if rules.accepts(tag))
    return sum(ways << (is_alone * per_singleton) for is_alone, ways in ends)


def _moves(rules: Rules, tag: Tag, open_arcs: int, left: int) -> Iterator[tuple[int, int, Tag]]:
    """Yield whether each move opens and closes an arc, and its tag, if ``left`` steps follow it."""
    most = open_arcs + 1 if rules.columns is None else rules.rows * rules.columns
    for opens, closes in product(range(1 + (open_arcs < most and left >= rules.gap)), (0, 1)):
        if open_arcs + opens - closes <= left and (after := rules.after(tag, (opens, 2 * closes))):
            yield opens, closes, after


def _choices(rules: Rules, m: int, young: int) -> range:
    """Return the j that may be chosen among m open arcs, of which ``young`` cannot close yet.

    With one row nothing crosses, so j = 0. With one column nothing nests, so j = m − 1.
    """
    first = max(young, m - 1 if rules.columns == 1 else 0)
    return range(first, min(m, 1) if rules.rows == 1 else m)
