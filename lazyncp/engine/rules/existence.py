"""Whether the rules allow any walk of a given length, decided without counting.

A formula decides it for unrestricted families. For restricted ones, simple bounds may rule every
walk out, or a simple construction may give one. Otherwise a search of the states decides. A family
asks this before any other work, so that an empty one is known to be empty at once.
"""

from collections import defaultdict
from functools import cache
from itertools import count
from typing import NamedTuple

from lazyncp.engine.rules.automaton import Rules
from lazyncp.engine.rules.bounds import fewest_steps, most_steps
from lazyncp.support.caches import small_cache
from lazyncp.support.limits import TooLargeError

# The search measures its effort in *visits*. One visit takes a known state one step further.

MOST_VISITS = 1_500_000
"""The search usually gives up after so many visits, which take a few seconds."""

_VISITS_PER_NEW_STATE = 30
"""Listing the moves of a state that is met for the first time takes as long as so many visits."""

_BITS_PER_VISIT = 5000
"""A visit shifts an integer that has one bit for each value of the quota, so a large quota makes it
slower. For each 5,000 bits it counts as one more visit."""


TOO_TIGHT = (
    "these restrictions are so tight that a search found neither a member nor a proof that there "
    "is none; loosen one, or take a smaller n"
)


def has_walks(rules: Rules, length: int, visits: int = MOST_VISITS) -> bool:
    """Return whether some walk of this length obeys the rules.

    Raise ``TooLargeError`` in the rare case that a search with so many visits cannot tell.
    """
    if not rules.restricted:
        return _has_unrestricted(rules, length)
    return _has_restricted(rules.fitted(length).on_arcs(length), length, visits)


def _has_unrestricted(rules: Rules, length: int) -> bool:
    """Return whether a walk exists if the restrictions are ignored.

    ``docs/mathematics.md`` proves the last line, which is about perfect matchings.
    """
    if length == 0 or rules.idle or (rules.double and rules.gap == 0):
        return True
    if rules.double and rules.rows > 1:
        return length > rules.gap  # no family has idle=False, double=True and gap > 1
    arcs, odd = divmod(length, 2)
    return not odd and rules.rows * (arcs - rules.gap + 1) >= arcs


@small_cache(256)
def _has_restricted(rules: Rules, length: int, visits: int) -> bool:
    if is_impossible(rules, length):
        return False
    is_simple = _has_shortest_arcs(rules, length) or _has_nested_groups(rules, length)
    return is_simple or _search(rules, length, visits)


def is_impossible(rules: Rules, length: int) -> bool:
    """Return whether a simple bound rules out every walk."""
    arcs = length // 2 if rules.arcs is None and not (rules.idle or rules.double) else rules.arcs
    return (
        (arcs or 0) < 0
        or (length == 0 and not rules.accepts(rules.start_tag))
        or not _has_unrestricted(rules, length)
        or not fewest_steps(rules, rules.start) <= length <= most_steps(rules, rules.start)
        # The innermost arc of a single row encloses a singleton, unless it may be a loop.
        or (rules.singletons == 0 and rules.rows == 1 and rules.gap > 0)
        # An arc fills a cell for gap + 1 steps or more, and a step has only rows · columns cells.
        or (
            rules.columns is not None
            and (arcs or 0) * (rules.gap + 1) > rules.rows * rules.columns * length
        )
    )


def _has_shortest_arcs(rules: Rules, length: int) -> bool:
    """Return whether the shortest arcs, one after another, make a walk.

    This assumes that ``is_impossible`` has found nothing.
    """
    if not rules.double or rules.columns == 0:
        return False
    if rules.singletons is not None:  # the blocks are intervals
        return rules.singletons == rules.gap == 0 < length
    return rules.idle and min(rules.gap + 1, rules.arcs or 0) <= rules.rows  # they all cross


def _has_nested_groups(rules: Rules, length: int) -> bool:
    """Return whether one simple kind of matching makes a walk.

    It has one group of nested arcs for each row. All groups open, and then close in the same order.
    """
    if rules.singletons is not None or (rules.arcs is None and not rules.idle):
        return False
    arcs = rules.arcs or 0
    fits = length >= 2 * arcs if rules.idle else length == 2 * arcs
    largest_group = min(
        length - arcs - rules.gap + 1, length if rules.columns is None else rules.columns
    )
    return fits and rules.rows * largest_group >= arcs


def _search(rules: Rules, length: int, visits: int) -> bool:
    """Return whether a walk exists, by searching shapes of up to 2, 4, 8, … cells.

    Most families that have a walk have one with small shapes, and there are few of those.
    """
    search = _Search(rules.simplified(length), length, visits)
    for power in count(1):
        outcome = search.within(2**power)
        if outcome.found or not outcome.skipped_larger_shapes:
            break
    return outcome.found


class _Outcome(NamedTuple):
    found: bool
    skipped_larger_shapes: bool


class _Transition(NamedTuple):
    """A move, as far as the search cares about it."""

    target: int
    """The number of the state that the move leads to."""
    cells: int
    """The size of that state's shape."""
    used: int
    """How much of the quota the move uses: 0 or 1."""
    needed: int
    """How much of the quota a walk needs, at least, to finish from the target."""


class _Search:
    """Decides whether there is a walk, by following all of them at once, step by step.

    A *layer* holds the states that can be reached in so many steps. A quota would multiply the
    states, so it is left out of them. Instead each state of a layer has an integer, whose bit i is
    set if some walk arrives there with i of the quota left.
    """

    def __init__(self, rules: Rules, length: int, visits: int) -> None:
        self._rules, self._length = rules, length
        self._free = rules.without_quota
        self._states, self._numbers = [self._free.start], {self._free.start: 0}
        self._transitions = cache(self._list_transitions)
        self._visits_left = visits

    def within(self, most_cells: int) -> _Outcome:
        """Return the outcome of a search among the shapes of at most so many cells."""
        quota = self._rules.quota or 0
        visits_per_state = 1 + quota // _BITS_PER_VISIT
        self._record(visits_per_state)
        before: dict[int, int] = {}
        layer, skipped = {0: 1 << quota}, False
        for left in reversed(range(self._length)):
            following: dict[int, int] = defaultdict(int)
            for number, quotas in layer.items():
                for target, cells, used, needed in self._transitions(number):
                    if enough := quotas >> (used + needed):
                        if cells <= most_cells:
                            following[target] |= enough << needed
                        elif cells <= left:
                            skipped = True
            self._record(len(layer) * visits_per_state)
            before, layer, repeats = layer, following, following == before
            if repeats and left % 2 == 0:  # from here on, two layers take turns
                break
        ends = (self._states[number] for number, quotas in layer.items() if quotas & 1)
        return _Outcome(any(not shape and self._free.accepts(tag) for shape, tag in ends), skipped)

    def _list_transitions(self, number: int) -> list[_Transition]:
        """Return the moves out of the state with this number, and number their targets."""
        self._record(_VISITS_PER_NEW_STATE)
        rules, transitions = self._rules, []
        for (add, _), target in self._free.options(self._states[number]):
            if self._numbers.setdefault(target, len(self._states)) == len(self._states):
                self._states.append(target)
            shape, _ = target
            cells, used = sum(shape), int((rules.arcs if add else rules.rests) is not None)
            needed = 0 if rules.rests is None else cells
            transitions.append(_Transition(self._numbers[target], cells, used, needed))
        return transitions

    def _record(self, visits: int) -> None:
        self._visits_left -= visits
        if self._visits_left < 0:
            raise TooLargeError(TOO_TIGHT)
