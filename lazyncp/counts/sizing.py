"""How large a table would be, known before it is built. No count depends on these estimates."""

from itertools import accumulate
from math import comb, log2

from lazyncp.counts.automaton import Rules
from lazyncp.counts.graph import explore
from lazyncp.support.cache import STORE
from lazyncp.support.limits import TooLargeError

_ASTRONOMIC = 2**70  # no estimate is pursued beyond this many bytes
_PROBE = 250_000  # the work that may go into exploring states instead: well under a second


def affordable_size(rules: Rules, length: int) -> int:
    """The bytes that a table takes, on the high side, or ``TooLargeError`` past the budget."""
    size = _bound(rules, length)
    if size > STORE.budget and rules.gap > 1:
        size = _measure(rules, length) or size
    if size > STORE.budget:
        estimate = "over a zettabyte" if size >= _ASTRONOMIC else f"about {_in_units(size)}"
        raise TooLargeError(
            f"the table for this family would take {estimate}, and the memory budget is "
            f"{_in_units(STORE.budget)}; raise it with lazyncp.set_memory_budget(bytes), "
            "or with --memory on the command line"
        )
    return size


def _bound(rules: Rules, length: int) -> int:
    """Take every shape that fits, with every pattern of young entries."""
    largest = min(length // 2, length - rules.gap)
    shapes = [1] + [0] * largest  # by their number of cells
    for column in range(1, rules.rows + 1):  # admit the columns of one more height
        for residue in range(column):
            shapes[residue::column] = accumulate(shapes[residue::column])
        if sum(shapes) >= _ASTRONOMIC:
            return _ASTRONOMIC
    size = patterns = 0
    for cells, number in enumerate(shapes):
        patterns += _patterns(rules, young=cells)
        state = _state_bytes(min(_degree(rules), 2 * cells + 4), min(cells, rules.gap))
        size += number * patterns * (state + _column_bytes(rules, range(cells, length - cells + 1)))
        if size >= _ASTRONOMIC:
            break
    return size


def _patterns(rules: Rules, young: int) -> int:
    """At most how many ways there are to have exactly so many young entries."""
    ages = max(rules.gap - 1, 0)
    if rules.rows == 1:
        return (1, ages, 0)[min(young, 2)]
    return comb(ages, young) * int(rules.rows**young) if young <= ages else 0


def _measure(rules: Rules, length: int) -> int | None:
    """Explore the states if they are few, as they are when ``gap`` is close to ``length``."""
    size = work = 0
    for (shape, young), lefts, successors in explore(rules, length):
        size += _state_bytes(len(successors), len(young)) + _column_bytes(rules, lefts)
        work += (len(set(shape)) + 2) ** 2 * (1 + len(young) // 4)
        if work > _PROBE:
            return None
    return size


def _degree(rules: Rules) -> int:
    """T, the most moves out of any state."""
    return (rules.rows + 1) ** 2 if rules.double else 2 * rules.rows + 1


def _state_bytes(moves: int, young: int) -> int:
    return 750 + 8 * moves + 64 * young


def _column_bytes(rules: Rules, lefts: range) -> int:
    """A count with n steps left is at most Tⁿ, and Python keeps 30 of its bits in 4 bytes."""
    mean_bits = log2(_degree(rules)) * (lefts.start + lefts.stop) / 2
    return len(lefts) * int(44 + mean_bits * 4 / 30)


def _in_units(size: int) -> str:
    """
    >>> _in_units(3 * 2**29)
    '1.5 GiB'
    """
    power = min(max(size.bit_length() - 1, 0) // 10, 6)
    return f"{size / 1024**power:.4g} {('bytes', 'KiB', 'MiB', 'GiB', 'TiB', 'PiB', 'EiB')[power]}"
