"""The memo of *totals*. A total is the number of walks of one length, or the size of a family.

Most methods find the totals for the lengths 0, 1, 2, … in turn. Such a run is called a *pass* here.
Every total that a pass finds is memoized. An unfinished pass is kept too, so that a loop over n
goes on where it stopped, and does not start from 0 for each n.
"""

from collections.abc import Callable, Iterator, Sequence

from lazyncp.engine.memo.builds import build_ahead
from lazyncp.engine.memo.store import STORE, RecentValues
from lazyncp.engine.rules.automaton import Rules, Tag
from lazyncp.support.memory import TABLE_OF_COUNTS, Meter, bytes_of_integers
from lazyncp.support.progress import track

KNOWN = RecentValues(("total", None))
"""The latest totals, by their rules and length."""

TotalsFrom = Callable[[Rules, Sequence[Tag], int, Meter], Iterator[list[int]]]
"""A build that yields, for each length up to a given one, the total from each of some tags."""


class _Pass:
    """An iterator over the totals for the lengths 0, 1, 2, …, and how far it has come."""

    def __init__(self) -> None:
        self._totals: Iterator[int] = iter(())
        self.next_length = 0
        self.last_length: int | None = None
        """Where the iterator ends. This is None if it is endless, or if there is none yet."""
        self.size = 0
        """The bytes that the iterator holds."""

    def restart(self, totals: Iterator[int], last_length: int | None = None, size: int = 0) -> None:
        """Begin again at the length 0, with another iterator."""
        self._totals, self.next_length, self.last_length, self.size = totals, 0, last_length, size

    def advance_to(self, length: int, rules: Rules) -> int:
        """Memoize the totals up to this length, and return the last. It must still lie ahead."""
        for each in track(lengths := range(self.next_length, length + 1), "counting", len(lengths)):
            KNOWN.add((rules, each), total := next(self._totals))
        self.next_length = length + 1
        if length == self.last_length:  # the iterator is used up, so free its memory
            self._totals, self.size = iter(()), 0
        return total


def from_recurrence(
    rules: Rules, start: Callable[[], Iterator[int]], held: int, length: int
) -> int:
    """Return one total of the endless iterator that ``start`` makes.

    The iterator keeps about as much as ``held`` integers of ``length`` bits each.
    """
    if (total := KNOWN.find((rules, length))) is not None:
        return total
    with STORE.borrowed(("totals", rules), _Pass) as current:
        if not 0 < current.next_length <= length:  # it is new, or has gone too far
            current.restart(start())
        current.size = bytes_of_integers(held, held * length)
        return current.advance_to(length, rules)


def from_formula_or_recurrence(
    rules: Rules,
    formula: Callable[[int], int],
    start: Callable[[], Iterator[int]],
    held: int,
    length: int,
) -> int:
    """Return the first total that is asked for by the formula, and later ones by the recurrence.

    That is for a formula which is quicker for one total, but far slower for a loop over n.
    """
    if STORE.count_call(("totals", rules)) == 1:
        return formula(length)
    return from_recurrence(rules, start, held, length)


def from_build(
    build: TotalsFrom,
    predict: Callable[[int], int],
    rules: Rules,
    planned: int,
    length: int,
) -> int:
    """Return the total for ``length``. ``planned`` is the last length that the caller will want.

    Unlike a recurrence, a build must know its last length in advance, and ``predict`` gives its
    bytes for such a length. Callers come in two kinds:

    - One asks for the lengths 0, 1, …, ``planned`` in turn, as a formula does that sums over the
      shorter lengths. It gets one pass, which pauses between its calls.
    - One asks only for ``planned``, as ``count`` does. But it may be in a loop over n. So if an
      earlier pass was too short, the new one runs well past this length, for the calls to come.
    """
    if (total := KNOWN.find((rules, length))) is not None:
        return total
    with STORE.building, STORE.borrowed(("totals", (build, rules)), _Pass) as current:

        def restart(last_length: int) -> None:
            found = build(rules, [rules.start_tag], last_length, STORE.meter(TABLE_OF_COUNTS))
            current.restart((total for (total,) in found), last_length, predict(last_length))

        def whole_pass(last_length: int) -> int:
            restart(last_length)
            total = current.advance_to(length, rules)
            if last_length > length:
                current.advance_to(last_length, rules)
            return total

        lies_ahead = current.next_length <= length
        if lies_ahead and current.last_length == planned:  # the first kind of caller goes on
            return current.advance_to(length, rules)
        if length < planned:  # the first kind begins
            restart(planned)
            return current.advance_to(length, rules)
        too_short = current.last_length if lies_ahead else None  # this is the second kind
        return build_ahead(rules, too_short, planned, predict, whole_pass)
