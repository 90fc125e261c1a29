"""Identities that give the total of some rules from a formula, or from that of simpler rules.

They use one idea. If no arc has to span more than one step (``gap`` ≤ 1), the moves that are
allowed do not depend on how long an arc has been open. So an idle step, which does nothing, can be
inserted anywhere in a walk. So can a singleton in a partition whose arcs may be short. It is enough
to count what has none of these, and to multiply by a binomial for their places. ``memo/totals.py``
tries these identities first.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from math import comb
from typing import NamedTuple

from more_itertools import dotproduct

from lazyncp.engine.rules.automaton import Rules

Totals = Callable[[int], int]
"""A function that returns the total for a length."""


class Reduction(NamedTuple):
    """How to get a total from the totals of simpler rules for the lengths 0 to ``length``."""

    rules: Rules
    length: int
    combine: Callable[[Totals], int]


def reduction(rules: Rules, length: int) -> Reduction | None:
    """Return a reduction of the total of these rules and this length, or None if none applies."""
    forbids_singletons = rules.singletons == 0
    if forbids_singletons and rules.gap == 0 and rules.quota is None:
        return Reduction(rules._replace(singletons=None), length, partial(_no_singletons, length))
    if rules.gap > 1 or not rules.idle or (rules.rests, rules.singletons) != (None, None):
        return None
    busy = rules._replace(idle=False)
    if rules.arcs is None:
        combine = partial(_with_idle_steps, length, length)
        return None if rules.double else Reduction(busy, length, combine)
    if rules.double:  # each step that is not idle holds an end of an arc
        most = min(2 * rules.arcs, length)
        return Reduction(busy, most, partial(_with_idle_steps, length, most))
    ends = 2 * rules.arcs
    return Reduction(busy.without_quota, ends, lambda perfect: comb(length, ends) * perfect(ends))


def has_one_row_formula(rules: Rules) -> bool:
    """Return whether ``one_row_total`` serves these rules once they have a quota."""
    allows_insertion = rules.gap == 0 or (rules.gap == 1 and rules.singletons is None)
    return rules.rows == 1 and rules.columns is None and allows_insertion


def one_row_total(rules: Rules, length: int) -> int:
    """Return the number of walks in one row with a quota, if no arc has to span two steps.

    >>> [one_row_total(Rules(1, arcs=arcs), 3) for arcs in range(4)]  # Narayana numbers
    [1, 6, 6, 1]
    """
    arcs = rules.on_arcs(length).arcs
    if arcs is None or not 0 <= arcs <= length:
        return 0
    n, has_loops = length + 1, rules.double and rules.gap == 0
    if rules.singletons is not None:
        others = _kirkman_cayley(n - rules.singletons, n - arcs - rules.singletons)
        return comb(n, rules.singletons) * others
    if has_loops and rules.idle:
        return comb(n, arcs) * comb(n, arcs + 1) // n
    ups = length - arcs if has_loops else arcs  # the steps that make the row longer
    if not (has_loops or rules.idle) and 2 * ups != length:
        return 0
    return comb(length, 2 * ups) * comb(2 * ups, ups) // (ups + 1)


def by_singletons(totals: Iterable[int]) -> Iterator[int]:
    """Yield how many partitions of n elements have n, n − 1, …, 0 singletons.

    ``totals`` has the sizes, for 0, 1, …, n elements, of a family that is closed under inserting
    and deleting singletons. Its m-th forward difference at 0 counts the members of m elements with
    none.

    >>> list(by_singletons([1, 1, 2, 5, 15]))
    [1, 0, 6, 4, 4]
    """
    differences = list(totals)
    for places in _binomials(len(differences) - 1):
        yield places * differences[0]
        for i in range(len(differences) - 1):
            differences[i] = differences[i + 1] - differences[i]
        differences.pop()


def _with_idle_steps(length: int, most: int, busy: Totals) -> int:
    """Return Σ C(length, m) · busy(m) for m ≤ ``most``. ``busy`` counts walks with no idle step."""
    return int(dotproduct(_binomials(length), map(busy, range(most + 1))))


def _no_singletons(length: int, totals: Totals) -> int:
    """Return the partitions of n = length + 1 elements with no singleton, by inclusion–exclusion.

    A walk of m − 1 steps is a partition of m elements, and there is one partition of none.
    """
    signed = ((-1) ** (length + 1 - m) * places for m, places in enumerate(_binomials(length + 1)))
    return int(next(signed) + dotproduct(signed, map(totals, range(length + 1))))


def _kirkman_cayley(n: int, blocks: int) -> int:
    """Return the noncrossing partitions of n elements into so many blocks, none a singleton."""
    if not 0 < 2 * blocks <= n:
        return int(n == blocks == 0)
    return comb(n, blocks) * comb(n - blocks - 1, blocks - 1) // (n - blocks + 1)


def _binomials(n: int) -> Iterator[int]:
    """Yield C(n, 0), C(n, 1), …, C(n, n)."""
    binomial = 1
    for m in range(n + 1):
        yield binomial
        binomial = binomial * (n - m) // (m + 1)
