"""The number of walks of given rules and length, which is the size of a family.

``count_walks`` tries the identities first, and otherwise takes the method that
``lazyncp.engine.policy`` names. Every method yields the totals for the lengths 0, 1, 2, … in turn.
The latest of them are kept, and so is the running iterator of a formula. So a loop over n goes on
where it stopped.
"""

import sys
from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import partial
from itertools import islice

from lazyncp.engine import policy
from lazyncp.engine.counts import identities
from lazyncp.engine.counts.closed import determinant, long_arcs, reflection
from lazyncp.engine.counts.closed.lattices import lattice_for
from lazyncp.engine.counts.layers import exact
from lazyncp.engine.counts.prediction import exact_layer_bytes, table_bytes
from lazyncp.engine.memo.builds import build_ahead, check_table, table_for
from lazyncp.engine.memo.store import STORE, RecentValues
from lazyncp.engine.policy import CountingMethod
from lazyncp.engine.rules.automaton import Rules
from lazyncp.support.progress import track

_KNOWN = RecentValues(("total", None))


def count_walks(rules: Rules, length: int) -> int:
    """Return the number of walks of this length. Raise ``TooLargeError`` at the memory budget."""
    if (total := _KNOWN.get((rules, length))) is None:
        if _has_closed_total(rules):
            total = identities.one_row_total(rules, length)
        elif reduced := _reduction(rules, length):
            total = reduced.combine(_totals_up_to(reduced.rules, reduced.length))
        else:
            total, _ = _advance(rules, length)
        _KNOWN.add((rules, length), total)
    return total


def check_total(rules: Rules, length: int) -> None:
    """Raise ``TooLargeError`` if ``count_walks`` is predicted to need more than the budget."""
    if not _has_closed_total(rules):
        if reduced := _reduction(rules, length):
            rules, length, _ = reduced
        _check(rules.fitted(length), length)


def count_each_length(rules: Rules, length: int) -> Iterator[int]:
    """Return a lazy iterator over the number of walks of each length from 0 to ``length``."""
    check_total(rules, length)
    if _has_closed_total(rules) or _reduction(rules, length):
        return (count_walks(rules, shorter) for shorter in range(length + 1))
    rules = rules.fitted(length)
    return islice(_new_totals(policy.counting_method(rules, length), rules, length), length + 1)


def has_quick_totals(rules: Rules, length: int) -> bool:
    """Return whether the totals for all quotas are quickly had one by one.

    They are for k = 2, by a formula, and for matchings, which share the totals of perfect ones.
    """
    return _has_closed_total(rules) or (not rules.double and bool(_reduction(rules, length)))


def _has_closed_total(rules: Rules) -> bool:
    return rules.quota is not None and identities.has_one_row_formula(rules)


def _reduction(rules: Rules, length: int) -> identities.Reduction | None:
    return None if lattice_for(rules) else identities.reduction(rules, length)


def _check(rules: Rules, length: int) -> CountingMethod:
    """Return the method for these rules, or raise if it is predicted to pass the budget."""
    method = policy.counting_method(rules, length)
    if method == "layers":
        STORE.meter("a layer").expect(exact_layer_bytes(rules, length))
    elif method == "table":
        check_table(rules, length)
    return method


def _new_totals(method: CountingMethod, rules: Rules, length: int) -> Iterator[int]:
    """Return the totals for 0, 1, 2, … steps. A formula goes on for ever, a build to ``length``."""
    if lattice := lattice_for(rules):
        return reflection.totals(lattice)
    if method == "long arcs":
        return long_arcs.totals(rules.gap)
    if method == "determinant":
        return determinant.totals(rules.rows)
    if method == "layers":
        return exact.totals(rules, length, STORE.meter("a layer"))
    table = table_for(rules, length)
    return (table.completions(left, rules.start) for left in range(length + 1))


@dataclass
class _Run:
    """An iterator of totals, and the latest that it has given."""

    totals: Iterator[int]
    longest: int
    """The last length that the iterator serves."""
    recent: deque[int] = field(default_factory=deque)
    done: int = 0
    """How many totals it has given."""
    size: int = 0
    """The bytes of the recent ones."""

    def serves(self, length: int) -> bool:
        return self.done - len(self.recent) <= length <= self.longest

    def total(self, length: int, go_on_to: int) -> int:
        """Return the total for ``length``, after taking the totals up to ``go_on_to``."""
        found = self.recent[length - self.done] if length < self.done else 0
        missing = range(self.done, go_on_to + 1)
        for _ in track(missing, "counting", len(missing)):
            self.recent.append(total := next(self.totals))
            found = total if self.done == length else found
            self.done += 1
            self.size += sys.getsizeof(total)
            while self.size > policy.RECENT_TOTALS and len(self.recent) > 1:
                self.size -= sys.getsizeof(self.recent.popleft())
        return found


def _advance(rules: Rules, length: int, *, copy: bool = False) -> tuple[int, list[int] | None]:
    """Return the total for this length; and with ``copy``, all totals if they are still kept.

    The run leaves the store while it advances, so that no other thread can see it change.
    """
    rules = rules.fitted(length)
    key = "totals", rules
    run: _Run | None = STORE.take(key)
    if run and run.serves(length):
        total = run.total(length, length)
    elif (method := _check(rules, length)) in ("layers", "table"):
        predict = partial(exact_layer_bytes if method == "layers" else table_bytes, rules)
        with STORE.building:
            finish = partial(_finished_run, method, rules, length)
            known = run.longest if run and run.longest < length else None
            total, run = build_ahead(rules, known, length, predict, finish)
    else:
        run = _Run(_new_totals(method, rules, length), sys.maxsize)
        total = run.total(length, length)
    kept = list(run.recent) if copy and run.serves(0) else None
    STORE.put(key, run, run.size * (1 + rules.rows**2))  # a determinant has rows² such series
    return total, kept


def _finished_run(method: CountingMethod, rules: Rules, length: int, last: int) -> tuple[int, _Run]:
    """Return the total for ``length`` and a run up to ``last``, whose layers are freed again."""
    run = _Run(_new_totals(method, rules, last), last)
    total = run.total(length, last)
    run.totals = iter(())
    return total, run


def _totals_up_to(rules: Rules, length: int) -> Iterable[int]:
    """Return the totals for each length from 0 to ``length``, for rules that no identity serves."""
    _, kept = _advance(rules, length, copy=True)
    return kept[: length + 1] if kept else count_each_length(rules, length)
