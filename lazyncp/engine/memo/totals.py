"""The memo of *totals*: the numbers of walks of given rules and lengths, or sizes of families.

Most methods yield the totals for the lengths 0, 1, 2, … in turn. These make a *lazy list*: the
totals so far are memoized, and the iterator that gives the next is kept. So a loop over n goes on
where it stopped. An iterator leaves the store while it advances.
"""

from collections.abc import Callable, Iterator, Sequence

from lazyncp.engine.memo.builds import build_ahead
from lazyncp.engine.memo.store import STORE, RecentValues
from lazyncp.engine.rules.automaton import Rules, Tag
from lazyncp.support.memory import Meter, bytes_of_integers
from lazyncp.support.progress import track

KNOWN = RecentValues(("total", None))
"""The latest totals, by their rules and length."""

TotalsFrom = Callable[[Rules, Sequence[Tag], int, Meter], Iterator[list[int]]]
"""A build that yields, for each length up to a given one, the total from each of some tags."""


def from_recurrence(
    rules: Rules, start: Callable[[], Iterator[int]], held: int, length: int
) -> int:
    """Return one total of the endless iterator that ``start`` makes, which holds few integers."""
    if (total := KNOWN.find((rules, length))) is None:
        key = "totals", rules
        done, rest = STORE.take(key) or (0, None)
        if rest is None or done > length:
            done, rest = 0, start()
        total = _record(rules, rest, range(done, length + 1), length)
        STORE.put(key, (length + 1, rest), bytes_of_integers(held, held * length))
    return total


def from_build(
    name: str,
    build: TotalsFrom,
    predict: Callable[[int], int],
    rules: Rules,
    planned: int,
    length: int,
) -> int:
    """Return one total of a build for up to ``planned`` steps.

    Its iterator holds much memory, so it is kept only for a caller that is on its way to the
    planned length. A new one may run well past that length, so that a loop over n needs few builds.
    """
    if (total := KNOWN.find((rules, length))) is not None:
        return total
    key = "totals", (name, rules)

    def advance(end: int, done: int = 0, rest: Iterator[int] | None = None) -> int:
        rest = rest or (found[0] for found in build(rules, [rules.start[1]], end, meter))
        stop = length if length < planned else end
        total = _record(rules, rest, range(done, stop + 1), length)
        kept, size = (rest, predict(end)) if stop < end else (None, 0)
        STORE.put(key, (end, stop + 1, kept), size)
        return total

    with STORE.building:
        meter, (end, done, rest) = STORE.meter(name), STORE.take(key) or (None, 0, None)
        if end == planned and done <= length:
            return advance(end, done, rest)
        known = end if done <= length == planned else None
        return build_ahead(rules, known, planned, predict, advance)


def _record(rules: Rules, totals: Iterator[int], lengths: range, wanted: int) -> int:
    """Memoize the next totals, which are those for these lengths. Return that for ``wanted``."""
    for length, total in zip(track(lengths, "counting", len(lengths)), totals):
        KNOWN.add((rules, length), total)
        if length == wanted:
            found = total
    return found
