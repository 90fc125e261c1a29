"""How large a table would be, known before it is built. No count depends on these estimates."""

from collections.abc import Iterable
from itertools import accumulate
from math import comb, log2

from lazyncp.rules.automaton import Rules
from lazyncp.rules.graph import explore
from lazyncp.support.cache import STORE
from lazyncp.support.limits import TooLargeError

_ASTRONOMIC = 2**70  # no estimate is pursued beyond this many bytes
_PROBE = 450_000  # the work that may go into exploring states instead: well under a second


def affordable_size(rules: Rules, length: int) -> int:
    """The bytes that a table takes, on the high side, or ``TooLargeError`` past the budget."""
    size = _bound(rules, length)
    if size > STORE.budget and length < 8 * rules.gap:  # only then is the bound loose
        size = _measure(rules, length) or size
    if size > STORE.budget:
        estimate = "a zettabyte or more" if size >= _ASTRONOMIC else f"up to {_in_units(size)}"
        raise TooLargeError(
            f"the table for this family could take {estimate}, and the memory budget is "
            f"{_in_units(STORE.budget)}; raise it with lazyncp.set_memory_budget(bytes), "
            "or with --memory on the command line"
        )
    return size


def _bound(rules: Rules, length: int) -> int:
    """Take every shape of old entries that fits, with every pattern of young entries on top."""
    largest = min(length // 2, length - rules.gap)
    shapes = _shapes(rules.rows, largest)
    stride = largest // 2000 + 1
    ageing = max(rules.gap - 1, 0) if rules.rows > 1 else 0  # steps before any entry is old
    size = 0
    for young, patterns in zip(range(largest + 1), _patterns(rules)):
        for old in range(0, largest - young + 1, stride):
            cells = old + young
            lefts = range(cells, length - max(cells, old and old + ageing) + 1)
            if lefts:
                each = _state_bytes(min(_degree(rules), 2 * cells + 4), young)
                each += _column_bytes(rules, length, lefts)
                size += sum(shapes[old : old + stride]) * patterns * each
        if size >= _ASTRONOMIC:
            break
    return size


def _shapes(rows: int, largest: int) -> list[int]:
    """How many shapes have 0, 1, …, ``largest`` cells; or fewer, if that is astronomic too."""
    shapes = [1] + [0] * largest
    for height in range(1, rows + 1):  # admit the columns of one more height
        for residue in range(height):
            shapes[residue::height] = accumulate(shapes[residue::height])
        if sum(shapes) >= _ASTRONOMIC:
            break
    return shapes


def _patterns(rules: Rules) -> Iterable[int]:
    """At most how many ways there are to have 0, 1, 2, … young entries."""
    ages = max(rules.gap - 1, 0)
    if rules.rows == 1:
        return 1, ages
    return (comb(ages, young) * rules.rows**young for young in range(ages + 1))


def _measure(rules: Rules, length: int) -> int | None:
    """Explore the states if they are few, as they are when ``gap`` is close to ``length``."""
    size = work = 0
    for (shape, young), lefts, successors in explore(rules, length):
        size += _state_bytes(len(successors), len(young)) + _column_bytes(rules, length, lefts)
        work += (len(set(shape)) + 2) ** 2 * (1 + len(young) // 4)
        if work > _PROBE:
            return None
    return size


def _degree(rules: Rules) -> int:
    """T, the most moves out of any state."""
    return (rules.rows + 1) ** 2 if rules.double else 2 * rules.rows + 1


def _state_bytes(moves: int, young: int) -> int:
    return 750 + 8 * moves + 64 * young


def _column_bytes(rules: Rules, length: int, lefts: range) -> int:
    """A count is bounded by the choices of steps, and of arcs. Python keeps 30 bits in 4 bytes."""
    by_steps = log2(_degree(rules)) * (lefts.start + lefts.stop) / 2
    mean_bits = min(by_steps, (length - rules.gap) * length.bit_length())
    return len(lefts) * int(44 + mean_bits * 4 / 30)


def _in_units(size: int) -> str:
    """
    >>> _in_units(3 * 2**29)
    '1.5 GiB'
    """
    power = min(max(size.bit_length() - 1, 0) // 10, 6)
    return f"{size / 1024**power:.4g} {('bytes', 'KiB', 'MiB', 'GiB', 'TiB', 'PiB', 'EiB')[power]}"
