"""The code that works on walks, each of which stands for one member of a family.

``rules`` and ``conditions`` say which walks a family allows, ``bijections`` turns them into arcs,
and ``counts`` counts them. ``walks`` ranks and lists them, and ``samplers`` draws them. Those only
compute. ``memo`` keeps the results, and ``methods`` chooses what to compute. ``work`` defines the
unit in which they all estimate running time.

``lazyncp.families`` states the rules of each family, and then calls only the functions of this
module. Most of them are *verbs*, which take the walks of a family that is not empty. A verb checks
n against its limit, and hands the family to the methods for its kind: plain, or with conditions.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import partial
from traceback import clear_frames
from typing import Any, Concatenate, NamedTuple, ParamSpec, TypeVar

from lazyncp.engine.counts import base
from lazyncp.engine.memo.laws import Law, remembered_law
from lazyncp.engine.memo.store import STORE
from lazyncp.engine.methods import (
    counting,
    derivations,
    emptiness,
    indexing,
    laws,
    limited,
    listing,
    plan,
    sampling,
    tallies,
    verdicts,
)
from lazyncp.engine.methods.conditioned import counting as conditioned_counting
from lazyncp.engine.methods.conditioned import indexing as conditioned_indexing
from lazyncp.engine.methods.conditioned import laws as conditioned_laws
from lazyncp.engine.methods.conditioned import sampling as conditioned_sampling
from lazyncp.engine.methods.plan import ConditionedWalks, Plan
from lazyncp.engine.rules.conditioned import AnyRules, Conditioned
from lazyncp.support import limits
from lazyncp.support.limits import SEE_EXPLAIN, SEE_EXPLAIN_LAW, GaveUp, Limit, TooLargeError
from lazyncp.support.progress import close_bars

P = ParamSpec("P")
T = TypeVar("T")

Walks = plan.Walks
AnyWalks = plan.AnyWalks
Listing = listing.Listing
Method = sampling.Method
Branches = base.Branches
MOST_TALLIED = tallies.MOST_TALLIED
NoMethod, CHOICES, FIELDS = plan.NoMethod, sampling.CHOICES, derivations.FIELDS


def walks_of(rules: AnyRules, length: int, n: int) -> AnyWalks:
    """Return a family as the verbs take it, with the simplest rules that give the same walks."""
    if isinstance(rules, Conditioned):
        return ConditionedWalks(rules._replace(plain=rules.plain.simplified(length)), length, n)
    return Walks(rules.simplified(length), length, n)


def _verb(
    plain: Callable[Concatenate[Walks, P], T],
    conditioned: Callable[Concatenate[ConditionedWalks, P], T],
    limit: Limit,
    pointer: str = SEE_EXPLAIN,
) -> Callable[Concatenate[AnyWalks, P], T]:
    """Return the verb that calls one of the two functions, and cleans up after an error.

    ``pointer`` is the sentence that ends a refusal, and tells the user how to call ``explain``.
    """

    def verb(walks: AnyWalks, /, *args: P.args, **kwargs: P.kwargs) -> T:
        try:
            limit.check(walks.n)
            if isinstance(walks, ConditionedWalks):
                return conditioned(walks, *args, **kwargs)
            return plain(walks, *args, **kwargs)
        except (Exception, KeyboardInterrupt) as error:
            _clean_up(error, pointer)
            raise

    return verb


def lazily(items: Iterable[T]) -> Iterator[T]:
    """Yield the items of a verb's iterator, and clean up after an error in it."""
    try:
        yield from items
    except (Exception, KeyboardInterrupt) as error:
        _clean_up(error, SEE_EXPLAIN)
        raise


def first(items: Iterator[T]) -> T:
    """Return ``next(lazily(items))``, without the time that it takes to close a generator."""
    try:
        return next(items)
    except (Exception, KeyboardInterrupt) as error:
        _clean_up(error, SEE_EXPLAIN)
        raise


def _clean_up(error: BaseException, pointer: str) -> None:
    """Free what an error would keep alive, and add the pointer to ``explain`` to a refusal.

    A prompt or a notebook keeps the last traceback, and with it all local variables. Those may hold
    a gigabyte of a refused build, or a loop whose progress bar is still shown.
    """
    if isinstance(error, TooLargeError):
        clear_frames(error.__traceback__)
        error.args = (f"{str(error).removesuffix(pointer)}{pointer}",)  # verbs may be nested
    elif not isinstance(error, IndexError | NoMethod | GaveUp):  # those are answers
        close_bars()


def _no_method(walks: ConditionedWalks) -> Any:
    """Stand in for the two verbs that serve no condition. Their callers check that beforehand."""
    raise NoMethod


def _total(walks: Walks) -> int:
    return counting.total(walks.rules, walks.length)


def _law(walks: AnyWalks, fields: derivations.Fields, tally: Callable[[], Law]) -> Law:
    """Return the joint law of the fields, from the store if it is there. Do not change it.

    ``tally`` must find the same law by listing the members. Raise ``NoMethod`` if only that can.
    """

    def compute() -> Law:
        return tallies.law(walks, law_request(fields).plan_for(walks), tally)

    return remembered_law((walks, fields), compute)


def budget() -> int:
    """Return the memory budget in bytes."""
    return STORE.budget


is_empty_by_arithmetic = emptiness.is_empty_by_arithmetic
verdict_on_listing = verdicts.verdict_on_listing
has_walks_quickly = emptiness.has_walks_quickly
has_walks_slowly = emptiness.has_walks_slowly

total = _verb(_total, conditioned_counting.total, limits.COUNT)
totals_up_to = _verb(counting.totals_up_to, _no_method, limits.COUNT)
law = _verb(_law, _law, limits.COUNT, SEE_EXPLAIN_LAW)
walk_at = _verb(indexing.walk_at, conditioned_indexing.walk_at, limits.ENUMERATE)
index_of = _verb(indexing.index_of, conditioned_indexing.index_of, limits.ENUMERATE)
capped_total = _verb(indexing.capped_total, conditioned_indexing.capped_total, limits.ENUMERATE)
exact_counts = _verb(indexing.exact_counts, _no_method, limits.PATH)
list_walks = _verb(Listing, Listing, limits.ENUMERATE)
samples = _verb(sampling.samples, conditioned_sampling.samples, limits.SAMPLE)

# These two raise ``GaveUp`` if little work does not find the answer.
capped_total_quickly = _verb(limited.capped_total, limited.capped_total, limits.ENUMERATE)
walk_at_quickly = _verb(limited.walk_at, limited.walk_at, limits.ENUMERATE)


# The plans of the verbs, for looking ahead without doing the work


class Request(NamedTuple):
    """Something that a user may ask of a family."""

    plain: Callable[[Walks], Plan[Any]]
    """This function returns the plan for a family without conditions."""
    conditioned: Callable[[ConditionedWalks], Plan[Any]]
    """This one returns the plan for a family with conditions."""
    limit: Limit
    pointer: str = SEE_EXPLAIN
    """This sentence ends a refusal, and tells the user how to call ``explain``."""
    without_memory: str = "a formula"
    """How ``explain`` names a method that needs no table."""

    def plan_for(self, walks: AnyWalks) -> Plan[Any]:
        """Return the plan for these walks. Raise ``NoMethod`` if there is none."""
        return self.conditioned(walks) if isinstance(walks, ConditionedWalks) else self.plain(walks)

    def foresee(self, walks: AnyWalks) -> None:
        """Raise the ``TooLargeError`` that the request would end in, unless the family is tiny."""

        def check(walks: AnyWalks) -> None:
            self.plan_for(walks).unless_tiny.check(walks.n)

        with suppress(NoMethod):
            _verb(check, check, self.limit, self.pointer)(walks)

    def verdict(self, walks: AnyWalks) -> str:
        """Return whether the request will work, and how, for ``explain``."""
        if walks.n > self.limit.most:
            return f"refused, {verdicts.since_above(self.limit)}"
        return verdicts.verdict(self.plan_for(walks), walks.n, self.without_memory)


def _sampling_plan(walks: Walks, method: sampling.Method) -> Plan[Any]:
    return sampling.plan_for(walks.rules, walks.length, method)


COUNT = Request(
    lambda walks: counting.plan_for(walks.rules, walks.length),
    conditioned_counting.plan_for,
    limits.COUNT,
)

DEEP_RANK = Request(
    lambda walks: indexing.plan_for(walks.rules, walks.length),
    conditioned_indexing.plan_for,
    limits.PATH,
)

SAMPLE = {
    method: Request(
        partial(_sampling_plan, method=method),
        partial(conditioned_sampling.plan_for, method=method),
        limits.SAMPLE,
        without_memory="a direct construction",
    )
    for method in CHOICES
}
"""The request for a sample, for each value of the user's ``method``."""


def law_request(fields: derivations.Fields) -> Request:
    """Return the request for the joint law of these fields."""
    plain, conditioned = laws.whole_plan, conditioned_laws.plan_for
    return Request(
        partial(plain, fields=fields),
        partial(conditioned, fields=fields),
        limits.COUNT,
        SEE_EXPLAIN_LAW,
    )


def verdict_on_law(walks: AnyWalks, fields: derivations.Fields) -> str | None:
    """Return whether ``law`` will work, and how, or None if it will call its tally."""
    request = law_request(fields)
    if walks.n > request.limit.most:
        return request.verdict(walks)
    return tallies.verdict(walks, request.plan_for(walks))
