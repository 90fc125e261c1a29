"""The number of walks of given rules and length, which is the size of a family.

This number is called a *total*; ``docs/glossary.md`` has the other words. ``count_walks`` gets it
from a formula, by an identity from the totals of simpler rules, or from a *build*: a computation
that holds much memory. ``lazyncp.engine.policy`` names the method.

Every method yields the totals for the lengths 0, 1, 2, … in turn, and these make a *lazy list*: the
totals so far are memoized, and the iterator that gives the next is kept. So a loop over n goes on
where it stopped.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import islice

from more_itertools import last

from lazyncp.engine import policy
from lazyncp.engine.counts import chain, identities
from lazyncp.engine.counts.closed import determinant, long_arcs, reflection
from lazyncp.engine.counts.closed.lattices import lattice_for
from lazyncp.engine.counts.layers import exact
from lazyncp.engine.counts.prediction import chain_bytes, exact_layer_bytes, table_bytes
from lazyncp.engine.memo.builds import build_ahead, table_for
from lazyncp.engine.memo.store import STORE, RecentValues
from lazyncp.engine.policy import CountingMethod
from lazyncp.engine.rules.automaton import Rules, Tag
from lazyncp.engine.rules.bounds import fewest_steps
from lazyncp.support.memory import bytes_of_integers
from lazyncp.support.progress import track

_KNOWN = RecentValues(("total", None))
_BYTES_OF_BUILD: dict[CountingMethod, Callable[[Rules, int], int]] = {
    "layers": exact_layer_bytes,
    "chain": partial(chain_bytes, layers=2),
    "table": table_bytes,
}


def count_walks(rules: Rules, length: int) -> int:
    """Return the number of walks of this length. Raise ``TooLargeError`` at the memory budget."""
    if (total := _KNOWN.find((rules, length))) is None:
        if lattice_for(rules):  # the usual case: k ≤ 3, and a recurrence gives the totals
            return _from_lazy_list(rules, length)
        if _is_too_short(rules, length):
            total = 0
        elif _has_closed_total(rules):
            total = identities.one_row_total(rules, length)
        elif reduced := _reduction(rules, length):
            simpler = partial(count_walks, _cheapest(reduced.rules, reduced.length))
            simpler(reduced.length)  # this memoizes all shorter totals too
            total = reduced.combine(simpler)
        else:
            total = _from_lazy_list(_cheapest(rules, length), length)
        _KNOWN.add((rules, length), total)
    return total


def check_total(rules: Rules, length: int) -> None:
    """Raise ``TooLargeError`` if ``count_walks`` is predicted to need more than the budget."""
    if not (_is_too_short(rules, length) or _has_closed_total(rules)):
        if reduced := _reduction(rules, length):
            rules, length, _ = reduced
        _check(_cheapest(rules, length), length)


def count_each_length(rules: Rules, length: int) -> Iterator[int]:
    """Return a lazy iterator over the number of walks of each length from 0 to ``length``."""
    check_total(rules, length)
    if _is_too_short(rules, length) or _has_closed_total(rules) or _reduction(rules, length):
        return (count_walks(rules, shorter) for shorter in range(length + 1))
    rules = _cheapest(rules, length)
    return islice(_new_totals(policy.counting_method(rules, length), rules, length), length + 1)


def has_quick_totals(rules: Rules, length: int) -> bool:
    """Return whether it is quick to count for each number of arcs separately.

    It is for k = 2, which has a formula, and for matchings, which share the totals of perfect ones.
    """
    return _has_closed_total(rules) or (not rules.double and bool(_reduction(rules, length)))


def _is_too_short(rules: Rules, length: int) -> bool:
    """Return whether the quota needs more steps, so that this total and all before it are 0."""
    return length < fewest_steps(rules, rules.start)


def _has_closed_total(rules: Rules) -> bool:
    return rules.quota is not None and identities.has_one_row_formula(rules)


def _reduction(rules: Rules, length: int) -> identities.Reduction | None:
    return None if lattice_for(rules) else identities.reduction(rules, length)


def _cheapest(rules: Rules, length: int) -> Rules:
    """Return the cheapest rules that have the same totals as these, up to this length.

    If arcs may have any length, swapping rows and columns changes no total, and few rows are cheap.
    """
    rules = rules.fitted(length)
    has_any_length = rules.gap == (0 if rules.double else 1)
    if has_any_length and 0 < (rules.columns or 0) < rules.rows:
        rules = rules._replace(rows=rules.columns or 0, columns=rules.rows).fitted(length)
    is_unbounded = policy.counting_method(rules, length) in ("pairings", "chain")
    return rules.unbounded if is_unbounded else rules


def _check(rules: Rules, length: int) -> CountingMethod:
    """Return the method for these rules, or raise if it is predicted to pass the budget."""
    method = policy.counting_method(rules, length)
    _expect(method, rules, length)
    return method


def _expect(method: CountingMethod, rules: Rules, length: int) -> None:
    """Raise ``TooLargeError`` if the method is a build that is predicted to pass the budget."""
    if method in _BYTES_OF_BUILD:
        STORE.meter(f"the {method}").expect(_BYTES_OF_BUILD[method](rules, length))


def count_in_one_pass(variants: Sequence[Rules], length: int) -> list[int]:
    """Return the totals of rules that differ only in a quota or in singletons, the largest last."""
    rules = variants[-1].fitted(length)
    method: CountingMethod = "layers" if rules.can_bind(length) else "chain"
    _expect(method, rules, length)
    with STORE.building:
        totals = _totals_from(method, rules, [variant.start[1] for variant in variants], length)
        return last(track(totals, "counting", length + 1))


def _totals_from(
    method: CountingMethod, rules: Rules, starts: Sequence[Tag], length: int
) -> Iterator[list[int]]:
    """Return, for each length, the totals from each of the tags, by the chain or by layers."""
    meter = STORE.meter(f"the {method}")
    if method == "chain":
        return chain.totals_from(rules.unbounded, starts, length, meter)
    return exact.totals_from(rules, starts, length, meter)


def _new_totals(method: CountingMethod, rules: Rules, length: int) -> Iterator[int]:
    """Return the totals for 0, 1, 2, … steps. A formula goes on for ever, a build to ``length``."""
    if lattice := lattice_for(rules):
        return reflection.totals(lattice)
    if method == "long arcs":
        return long_arcs.totals(rules.gap)
    if method == "pairings":
        return chain.pairings()
    if method == "determinant":
        return determinant.totals(rules.rows)
    if method in ("layers", "chain"):
        return (total for (total,) in _totals_from(method, rules, [rules.start[1]], length))
    table = table_for(rules, length)
    return (table.completions(left, rules.start) for left in range(length + 1))


def _from_lazy_list(rules: Rules, length: int) -> int:
    """Return one total of the lazy list of these rules, which no identity serves.

    The iterator of a formula is taken out of the store, advanced, and put back. The iterator of a
    build holds too much memory to keep. So a build runs past the length that is asked for, and a
    loop over n needs few of them.
    """
    if (total := _KNOWN.find((rules, length))) is not None:
        return total
    method, key = _check(rules, length), ("totals", rules)
    done, rest = STORE.take(key) or (0, None)  # how many totals were made, and their iterator
    if method in _BYTES_OF_BUILD:

        def build(end: int) -> tuple[int, int]:
            return _record(rules, _new_totals(method, rules, end), range(end + 1), length), end

        known, predict = done - 1 if 0 < done <= length else None, _BYTES_OF_BUILD[method]
        with STORE.building:
            total, end = build_ahead(rules, known, length, partial(predict, rules), build)
        STORE.put(key, (end + 1, None), 0)
        return total
    if rest is None or done > length:
        done, rest = 0, _new_totals(method, rules, length)
    total = _record(rules, rest, range(done, length + 1), length)
    # A determinant holds whole series, and any other formula a few integers.
    held = rules.rows**2 * length if method == "determinant" and rules.rows > 2 else rules.gap + 2
    STORE.put(key, (length + 1, rest), bytes_of_integers(held, held * length))
    return total


def _record(rules: Rules, totals: Iterator[int], lengths: range, wanted: int) -> int:
    """Memoize the next totals, which are those for these lengths. Return that for ``wanted``."""
    for length, total in zip(track(lengths, "counting", len(lengths)), totals):
        _KNOWN.add((rules, length), total)
        if length == wanted:
            found = total
    return found
