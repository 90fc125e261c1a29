"""Identities that give the total of some rules from a formula, or from that of simpler rules.

Most use one idea. If no arc has to span more than one step (``gap`` ≤ 1), the moves that are
allowed do not depend on how long an arc has been open. So an idle step, which does nothing, can be
inserted anywhere in a walk. So can a singleton in a partition whose arcs may be short. It is enough
to count what has none of these, and to multiply by a binomial for their places.
"""

from collections.abc import Callable, Iterable, Iterator
from math import comb

from more_itertools import dotproduct

from lazyncp.engine.rules.automaton import Rules
from lazyncp.support.progress import track

Totals = Callable[[int], int]
"""A function that returns the total for a length."""


def with_idle_steps(steps: range, busy: Totals, length: int) -> int:
    """Return Σ C(length, m) · busy(m) over these m. ``busy`` counts the walks with no idle step."""
    steps = range(steps.start, min(steps.stop, length + 1))
    terms = map(busy, track(steps, "counting", len(steps)))
    return int(dotproduct(terms, binomials(length, steps.start)))


def without_singletons(totals: Totals, length: int) -> int:
    """Return the partitions of n = length + 1 elements with no singleton, by inclusion–exclusion.

    A walk of m − 1 steps is a partition of m elements, and there is one partition of none.
    """
    signed = ((-1) ** (length + 1 - m) * places for m, places in enumerate(binomials(length + 1)))
    terms = map(totals, track(range(length + 1), "counting", length + 1))
    return int(next(signed) + dotproduct(terms, signed))


def with_fewer_rows(rules: Rules, length: int) -> Rules | None:
    """Return the rules with their two bounds swapped, if that lowers the bound on the rows.

    Few rows are far cheaper than few columns. If arcs may have any length, conjugating every shape
    is a bijection between the walks of the two rules, which keeps the numbers of arcs, blocks and
    singletons. Return None if the swap is not allowed or gains nothing.
    """
    rules = rules.fitted(length)
    has_any_length = rules.gap == (0 if rules.double else 1)
    is_better = has_any_length and 0 < (rules.columns or 0) < rules.rows
    return rules.conjugate.fitted(length) if is_better else None


def has_one_row_formula(rules: Rules) -> bool:
    """Return whether ``one_row_total`` serves these rules."""
    allows_insertion = rules.gap == 0 or (rules.gap == 1 and rules.singletons is None)
    return (rules.rows, rules.columns) == (1, None) and rules.quota is not None and allows_insertion


def one_row_total(rules: Rules, length: int) -> int:
    """Return the number of walks in one row with a quota, if no arc has to span two steps.

    >>> [one_row_total(Rules(1, arcs=arcs), 3) for arcs in range(4)]  # Narayana numbers
    [1, 6, 6, 1]
    """
    arcs = rules.required_arcs(length)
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
    for places in binomials(len(differences) - 1):
        yield places * differences[0]
        for i in range(len(differences) - 1):
            differences[i] = differences[i + 1] - differences[i]
        differences.pop()


def _kirkman_cayley(n: int, blocks: int) -> int:
    """Return the noncrossing partitions of n elements into so many blocks, none a singleton."""
    if not 0 < 2 * blocks <= n:
        return int(n == blocks == 0)
    return comb(n, blocks) * comb(n - blocks - 1, blocks - 1) // (n - blocks + 1)


def binomials(n: int, first: int = 0) -> Iterator[int]:
    """Yield C(n, m) for m from ``first`` to n."""
    binomial = comb(n, first)
    for m in range(first, n + 1):
        yield binomial
        binomial = binomial * (n - m) // (m + 1)
