"""Whether any walk has a given length, decided without counting."""

from collections import defaultdict
from functools import cache, lru_cache
from itertools import count

from lazyncp.rules.automaton import Rules
from lazyncp.rules.bounds import fewest_steps, most_steps
from lazyncp.support.limits import TooLargeError

_MOST_VISITS = 1_500_000  # to states, a few seconds
_NEW_STATE = 30  # what the first visit costs, in later ones


def has_walks(rules: Rules, length: int) -> bool:
    """By a formula where one is known, and otherwise by a search."""
    if not rules.restricted:
        return _has_unrestricted(rules, length)
    return _has_restricted(rules.fitted(length).on_arcs(length), length)


def _has_unrestricted(rules: Rules, length: int) -> bool:
    """``docs/mathematics.md`` proves the last line."""
    if length == 0 or rules.idle or (rules.double and rules.gap == 0):
        return True
    if rules.double and rules.rows > 1:
        return length > rules.gap  # no family has idle=False, double=True and gap > 1
    arcs, odd = divmod(length, 2)
    return not odd and rules.rows * (arcs - rules.gap + 1) >= arcs


@lru_cache(256)
def _has_restricted(rules: Rules, length: int) -> bool:
    if _is_impossible(rules, length):
        return False
    is_plain = _is_built_of_chains(rules, length) or _is_built_of_bundles(rules, length)
    return is_plain or _search(rules, length)


def _is_impossible(rules: Rules, length: int) -> bool:
    arcs = length // 2 if rules.arcs is None and not (rules.idle or rules.double) else rules.arcs
    return (
        (arcs or 0) < 0
        or not _has_unrestricted(rules, length)
        or not fewest_steps(rules, rules.start) <= length <= most_steps(rules, rules.start)
        # The innermost arc of a single row encloses a singleton, unless it may be a loop.
        or (rules.singletons == 0 and rules.rows == 1 and rules.gap > 0)
        # Each arc is a cell of gap + 1 shapes.
        or (
            rules.columns is not None
            and (arcs or 0) * (rules.gap + 1) > rules.rows * rules.columns * length
        )
    )


def _is_built_of_chains(rules: Rules, length: int) -> bool:
    """Whether the shortest arcs will do, one after another. Then only the bounds above matter."""
    if not rules.double or rules.columns == 0:
        return False
    if rules.singletons is not None:  # the blocks are intervals
        return rules.singletons == rules.gap == 0 < length
    return rules.idle and (rules.gap == 0 or (rules.gap == 1 and rules.rows > 1))


def _is_built_of_bundles(rules: Rules, length: int) -> bool:
    """Whether bundles of nested arcs will do, which close in the order that they open."""
    if rules.singletons is not None or (rules.arcs is None and not rules.idle):
        return False
    arcs = rules.arcs or 0
    fits = length >= 2 * arcs if rules.idle else length == 2 * arcs
    thickest = min(
        length - arcs - rules.gap + 1, length if rules.columns is None else rules.columns
    )
    return fits and rules.rows * thickest >= arcs


def _search(rules: Rules, length: int) -> bool:
    """Try the walks of small shapes first. If no walk needed a larger one, there is none."""
    search = _Search(rules.lean(length), length)
    for power in count(1):
        found, cramped = search.within(2**power)
        if found or not cramped:
            break
    return found


class _Search:
    """Sweeps the reachable states. The quota is no part of them: bit i says that i can be owed."""

    def __init__(self, rules: Rules, length: int) -> None:
        self._rules, self._length = rules, length
        self._free = rules.without_quota
        self._states, self._numbers = [self._free.start], {self._free.start: 0}
        self._exits = cache(self._list_exits)
        self._work = 0

    def within(self, cells: int) -> tuple[bool, bool]:
        """Whether a walk keeps to so many cells, and whether that bound ever stopped one."""
        before: dict[int, int] = {}
        self._charge(toll := 1 + (self._rules.quota or 0) // 5000)  # a long bitset costs more
        layer, cramped = {0: 1 << (self._rules.quota or 0)}, False
        for left in reversed(range(self._length)):
            following: dict[int, int] = defaultdict(int)
            for number, owed in layer.items():
                for target, size, paid, least in self._exits(number):
                    if still := owed >> (paid + least):
                        if size <= cells:
                            following[target] |= still << least
                        elif size <= left:
                            cramped = True
            self._charge(len(layer) * toll)
            before, layer, repeats = layer, following, following == before
            if repeats and left % 2 == 0:  # from here on, two layers take turns
                break
        ends = (self._states[number] for number, owed in layer.items() if owed & 1)
        return any(not shape and self._free.accepts(tag) for shape, tag in ends), cramped

    def _list_exits(self, number: int) -> list[tuple[int, int, int, int]]:
        """Each target, its cells, what the move pays, and the least that must be owed there."""
        self._charge(_NEW_STATE)
        rules, exits = self._rules, []
        for (add, _), target in self._free.options(self._states[number]):
            if self._numbers.setdefault(target, len(self._states)) == len(self._states):
                self._states.append(target)
            size, paid = sum(target[0]), int((rules.arcs if add else rules.rests) is not None)
            exits.append((self._numbers[target], size, paid, 0 if rules.rests is None else size))
        return exits

    def _charge(self, visits: int) -> None:
        self._work += visits
        if self._work > _MOST_VISITS:
            raise TooLargeError(
                "these restrictions are so tight that a search of the smallest shapes found "
                "neither a member nor a proof that there is none; loosen one, or take a smaller n"
            )
