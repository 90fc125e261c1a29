"""The number of walks with each number of arcs or of singletons, and the memo of distributions.

Where an identity gives each of these numbers quickly, they are counted one by one. Otherwise one
pass over exact layers or the chain with the largest quota gives the counts for all smaller quotas
as well. ``families/distribution.py`` turns the results into what ``distribution`` returns.
"""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator
from itertools import chain
from typing import TypeVar

from lazyncp.engine import policy
from lazyncp.engine.counts import identities
from lazyncp.engine.counts.prediction import bits_of_total
from lazyncp.engine.memo.store import BYTES_PER_VALUE, STORE
from lazyncp.engine.memo.totals import (
    count_each_length,
    count_in_one_pass,
    count_walks,
    has_quick_totals,
)
from lazyncp.engine.rules.automaton import Rules
from lazyncp.engine.rules.bounds import most_steps
from lazyncp.support.memory import bytes_of_integers
from lazyncp.support.progress import track

K = TypeVar("K")


def remembered(name: Hashable, tally: Callable[[], Counter[K]]) -> Counter[K]:
    """Return the distribution with this name, calling ``tally`` if it is not stored."""
    known: Counter[K] | None = STORE.get(("distribution", name))
    if known is None:
        known = tally()
        size = sum(BYTES_PER_VALUE + members.bit_length() // 7 for members in known.values())
        STORE.put(("distribution", name), known, size)
    return known


def count_by_arcs(rules: Rules, length: int) -> Iterable[int]:
    """Return the number of walks with 0, 1, 2, … arcs, for rules without a quota."""
    most = min(length if rules.double else length // 2, max(length - rules.gap, 0))
    _expect_counts(rules, length, most + 1)
    return _count_each(rules, length, [rules._replace(arcs=arcs) for arcs in range(most + 1)])


def count_by_singletons(rules: Rules, length: int) -> Iterable[int]:
    """Return the number of partitions with 0, 1, 2, … singletons, for rules that allow any."""
    on_arcs = rules.on_arcs(length)
    arcs = on_arcs.arcs or 0
    blocks = length + 1 - arcs
    _expect_counts(rules, length, blocks + 1)
    # The identity needs a tag for each number of arcs, and one pass about blocks² tags.
    if rules.gap == 0 and (rules.rests is None or arcs <= blocks**2):
        empty = int(not arcs)  # the partition of no elements has no arc
        sizes = chain([empty], count_each_length(on_arcs, length))
        return list(track(identities.by_singletons(sizes), "counting", length + 2))[::-1]
    return _count_each(rules, length, [rules._replace(singletons=s) for s in range(blocks + 1)])


def _count_each(rules: Rules, length: int, variants: list[Rules]) -> Iterable[int]:
    """Return the totals of variants that add one number to the rules, the largest last."""
    rules, variants = rules.fitted(length), [variant.fitted(length) for variant in variants]
    if has_quick_totals(variants[-1], length) or policy.counting_method(rules, length) == "table":
        return _one_by_one(variants, length)
    return count_in_one_pass(variants, length)


def _one_by_one(variants: list[Rules], length: int) -> Iterator[int]:
    """Yield the total of each variant. Those whose arcs cannot fill the walk need no count."""
    for rules in track(variants, "counting", len(variants)):
        on_arcs = rules.on_arcs(length)
        is_possible = length <= most_steps(on_arcs, on_arcs.start)
        yield count_walks(rules.simplified(length), length) if is_possible else 0


def _expect_counts(rules: Rules, length: int, number: int) -> None:
    """Raise ``TooLargeError`` if so many counts of up to the size of this total would not fit."""
    size = bytes_of_integers(number, number * bits_of_total(rules, length) // 2)
    STORE.meter("the distribution").expect(size)
