"""About how many states the walks with long arcs can visit, without visiting them.

A state is a shape of old entries with young ones on top. To lay those on, oldest first, it is
enough to know the shape so far and how early and late a walk can be there.
"""

from collections import Counter
from typing import NamedTuple

from lazyncp.rules.automaton import Rules, Shape, additions

_MOST_WORK = 25_000  # groups handled: about a tenth of a second


class Group(NamedTuple):
    """States that a census does not tell apart."""

    shape: Shape
    before: int
    """The fewest steps that lead there."""
    wait: int
    """The steps that the young entries add to the way back, as in ``fewest_steps``."""

    def lefts(self, length: int) -> range:
        return range(sum(self.shape) + self.wait, length - self.before + 1)


def census(rules: Rules, length: int) -> Counter[Group] | None:
    """The states in each group; None if groups abound, or the rules tie the steps any further."""
    if rules.rows == 1 or not rules.idle or (rules.quota, rules.singletons) != (None, None):
        return None
    groups: Counter[Group] = Counter()
    found, work = {Group((), 0, 0)}, 0
    while found:
        groups.update(found)
        found = {
            group
            for shape, _, _ in found
            for row, larger in additions(shape, rules.rows, rules.columns)
            if row
            and (group := Group(larger, sum(larger) + rules.gap - len(larger), 0)).lefts(length)
        }
        if (work := work + len(found)) * 10 > _MOST_WORK:
            return None
    for age in range(rules.gap - 1, 0, -1):
        if (work := work + len(groups)) > _MOST_WORK:
            return None
        groups += _with_entry(rules, length, groups, age)
    return groups


def _with_entry(rules: Rules, length: int, groups: Counter[Group], age: int) -> Counter[Group]:
    """The states that have one more entry, of this age, in a row where it counts as young."""
    found: Counter[Group] = Counter()
    for (shape, before, wait), states in groups.items():
        for row, larger in additions(shape, min(rules.rows, rules.gap - age), rules.columns):
            if row:
                elsewhere = sum(larger) - larger[row - 1]
                group = Group(larger, before or age, max(wait, rules.gap - age - elsewhere))
                if group.lefts(length):
                    found[group] += states
    return found
