"""The memo of two large structures of counts: the table and the chain.

The *table* has the exact number of ways to finish a walk from every state. The *chain* has these
numbers for rules without bounds. Each serves all walks up to the length that it was built for, so
the store keeps only the longest. A ``Builder`` finds one in the store, or else builds it.
"""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Generic, NamedTuple, TypeVar

from lazyncp.engine.counts.chain import Chain, build_chain
from lazyncp.engine.counts.prediction import chain_bytes, table_bytes
from lazyncp.engine.counts.table import Table, tabulate
from lazyncp.engine.memo.store import STORE, Key
from lazyncp.engine.rules.automaton import Rules
from lazyncp.engine.work import Work, work_to_build
from lazyncp.support.caches import small_cache
from lazyncp.support.limits import TooLargeError
from lazyncp.support.memory import TABLE_OF_COUNTS

T = TypeVar("T")
B = TypeVar("B", bound=Table | Chain, covariant=True)

OPTIONAL_SHARE = 1 / 2
"""The share of the budget for a build that only saves time. The rest is left for needed ones."""

LAZY_WALKS = 3
"""The number of walks that follow formulas before any table, so that a few calls stay lazy."""

FORMULA_STEP = Work(12_000)
"""The work of one step of a walk whose counts come from formulas."""

QUICK_LENGTH = 40
"""A build takes next to no time if length ≤ QUICK_LENGTH / rows²."""


class Builder(NamedTuple, Generic[B]):
    """Supplies the table or the chain of some rules, for any length."""

    key: Key
    rules: Rules
    predict: Callable[[int], int]
    """Returns the bytes of the build for a length."""
    build: Callable[..., B]
    """Does the build, given the length and the keyword ``meter``."""

    def stored(self, length: int) -> B | None:
        """Return the stored build, if there is one that serves walks of this length."""
        built: B | None = STORE.get(self.key)
        return built if built and built.length >= length else None

    def get(self, length: int) -> B:
        """Return the stored build or a new one. Raise ``TooLargeError`` if it passes the budget."""
        if built := self.stored(length):  # then there is no need to wait for other builds
            return built
        with STORE.building:
            replace = partial(self._replace_stored, length)
            return STORE.remembered(self.key, replace, lambda built: built.length >= length)

    def _replace_stored(self, length: int) -> B:
        """Free the stored build, which is too short if there is one, and return a new one."""
        too_short = getattr(STORE.take(self.key), "length", None)
        build = partial(self.build, meter=STORE.meter(TABLE_OF_COUNTS, STORE.working_budget))
        return build_ahead(self.rules, too_short, length, self.predict, build)

    def if_worthwhile(self, length: int) -> B | None:
        """Return the build if it pays by now, or None if the next walk should do without it.

        In a family with formulas, a build makes later walks faster, but takes time itself. We
        cannot know how many walks will follow. So we first walk without it, and build it once
        those walks have taken as long as the build would.
        """
        if built := self.stored(length):
            return built
        size, walks_so_far = self.predict(length), STORE.count_call(self.key)
        walks_to_pay = work_to_build(size) // (FORMULA_STEP * (length + 1))
        if walks_so_far > max(walks_to_pay, LAZY_WALKS) and size <= STORE.budget * OPTIONAL_SHARE:
            del STORE.calls[self.key]  # if the build fails, wait as long again before the next try
            with suppress(TooLargeError):
                return self.get(length)
        return None


@small_cache(256)
def table(rules: Rules, length: int) -> Builder[Table]:
    """Return the builder of the table that serves these rules at this length."""
    rules = rules.fitted(length)
    return Builder(("table", rules), rules, partial(table_bytes, rules), partial(tabulate, rules))


@small_cache(256)
def chain(rules: Rules, length: int) -> Builder[Chain]:
    """Return the builder of the chain for these rules without their bounds."""
    rules = rules.fitted(length).unbounded
    return Builder(
        ("chain", rules), rules, partial(chain_bytes, rules), partial(build_chain, rules)
    )


def build_ahead(
    rules: Rules,
    too_short: int | None,
    length: int,
    predict: Callable[[int], int],
    build: Callable[[int], T],
) -> T:
    """Call ``build`` for this length, or for a greater one if the caller seems to loop over n.

    ``too_short`` is the length of an earlier build that no longer suffices, if there was one. In a
    loop over n, building anew for each n would be slow. So the new build is made long enough to
    take about twice the work of the earlier one, if that fits the budget. The whole loop then costs
    only a few times as much as its last call.
    """
    if too_short is not None:
        growth = 2 ** (1 / (min(rules.rows, 6) + 2))  # work grows like length ** (rows + 2)
        longer = int((too_short + QUICK_LENGTH // rules.rows**2) * growth) + 1
        if longer > length and predict(longer) <= STORE.budget * OPTIONAL_SHARE:
            with suppress(TooLargeError):
                return build(longer)
    return build(length)
