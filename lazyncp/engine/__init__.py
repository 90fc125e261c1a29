"""The code that works on walks, each of which stands for one member of a family.

``rules`` says which walks a family allows, ``bijections`` turns them into arcs, and ``counts``
counts them. ``walks`` ranks and lists them, and ``samplers`` draws them. Those five only compute.
``memo`` keeps the results, and ``methods`` chooses what to compute.

This module has all that ``lazyncp.families`` calls. Each of its verbs takes the ``Walks`` of a
family that is not empty, and is a function of ``methods`` with a limit on n.
"""

from collections.abc import Callable, Iterable, Iterator
from traceback import clear_frames
from typing import Concatenate, ParamSpec, TypeVar

from lazyncp.engine.counts import base
from lazyncp.engine.methods import counting, indexing, laws, listing, plan, sampling
from lazyncp.engine.rules import existence
from lazyncp.support import limits
from lazyncp.support.limits import SEE_EXPLAIN, Limit, TooLargeError

P = ParamSpec("P")
T = TypeVar("T")

Walks = plan.Walks
Listing = listing.Listing
Method = sampling.Method
Branches = base.Branches
NoMethod, CHOICES, FIELDS = plan.NoMethod, sampling.CHOICES, laws.FIELDS
Verb = Callable[Concatenate[Walks, P], T]


def _verb(function: Verb[P, T], limit: Limit) -> Verb[P, T]:
    """Return the function with n checked against the limit, and with its refusals completed."""

    def verb(walks: Walks, /, *args: P.args, **kwargs: P.kwargs) -> T:
        try:
            limit.check(walks.n)
            return function(walks, *args, **kwargs)
        except TooLargeError as refusal:
            _complete(refusal)
            raise

    return verb


def lazily(items: Iterable[T]) -> Iterator[T]:
    """Yield the items of a verb's iterator, and complete a refusal that comes while it runs."""
    try:
        yield from items
    except TooLargeError as refusal:
        _complete(refusal)
        raise


def _complete(refusal: TooLargeError) -> None:
    """Point a refusal to ``explain``, and free the unfinished build that its frames would hold."""
    clear_frames(refusal.__traceback__)
    refusal.args = (f"{refusal}{SEE_EXPLAIN}",)


has_walks = existence.has_walks
total = _verb(lambda walks: counting.total(walks.rules, walks.length), limits.COUNT)
totals_up_to = _verb(counting.totals_up_to, limits.COUNT)
law = _verb(laws.law, limits.COUNT)
walk_at = _verb(indexing.walk_at, limits.ENUMERATE)
index_of = _verb(indexing.index_of, limits.ENUMERATE)
capped_total = _verb(indexing.capped_total, limits.ENUMERATE)
exact_counts = _verb(indexing.exact_counts, limits.PATH)
list_walks = _verb(Listing, limits.ENUMERATE)
samples = _verb(sampling.samples, limits.SAMPLE)


def explain(walks: Walks) -> Iterator[str]:
    """Yield a line on the plan of each verb. This does no other work."""
    for verb, limit, plan_for in (
        ("count", limits.COUNT, counting.plan_for),
        ("sample", limits.SAMPLE, sampling.plan_for),
        ("deep rank", limits.PATH, indexing.plan_for),
    ):
        if walks.n > limit.most:
            yield f"{verb}: refused above n = {limit.most:,}"
        else:
            yield f"{verb}: {plan_for(walks.rules, walks.length).describe(walks.n)}"
    yield f"iteration, and ranks near either end: a search, up to n = {limits.ENUMERATE.most:,}"
