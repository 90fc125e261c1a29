"""The code that works on walks, each of which stands for one member of a family.

``rules`` says which walks a family allows, ``bijections`` turns them into arcs, and ``counts``
counts them. ``walks`` ranks and lists them, and ``samplers`` draws them. Those five only compute.
``memo`` keeps the results, and ``methods`` chooses what to compute.

``lazyncp.families`` uses only this module and ``rules.automaton``. Its ``catalog`` makes the rules
of each family. Each public verb calls a function below, which takes the ``Walks`` of a family that
is not empty, and is a function of ``methods`` with a limit on n.
"""

from collections.abc import Callable, Iterable, Iterator
from traceback import clear_frames
from typing import Concatenate, ParamSpec, TypeVar

from lazyncp.engine.counts import base
from lazyncp.engine.methods import counting, indexing, laws, listing, plan, sampling
from lazyncp.engine.rules import existence
from lazyncp.support import limits
from lazyncp.support.limits import SEE_EXPLAIN, Limit, TooLargeError
from lazyncp.support.progress import close_bars

P = ParamSpec("P")
T = TypeVar("T")

Walks = plan.Walks
Listing = listing.Listing
Method = sampling.Method
Branches = base.Branches
NoMethod, CHOICES, FIELDS = plan.NoMethod, sampling.CHOICES, laws.FIELDS
Verb = Callable[Concatenate[Walks, P], T]


def _verb(function: Verb[P, T], limit: Limit) -> Verb[P, T]:
    """Return the function with n checked against the limit, and cleaning up after an error."""

    def verb(walks: Walks, /, *args: P.args, **kwargs: P.kwargs) -> T:
        try:
            limit.check(walks.n)
            return function(walks, *args, **kwargs)
        except (Exception, KeyboardInterrupt) as error:
            _clean_up(error)
            raise

    return verb


def lazily(items: Iterable[T]) -> Iterator[T]:
    """Yield the items of a verb's iterator, and clean up after an error in it."""
    try:
        yield from items
    except (Exception, KeyboardInterrupt) as error:
        _clean_up(error)
        raise


def _clean_up(error: BaseException) -> None:
    """Free what an error would keep alive, and add a pointer to ``explain`` to a refusal.

    A prompt or a notebook keeps the last traceback, and with it all local variables. Those may hold
    a gigabyte of a refused build, or a loop whose progress bar is still shown.
    """
    if isinstance(error, TooLargeError):
        clear_frames(error.__traceback__)
        error.args = (f"{error}{SEE_EXPLAIN}",)
    elif not isinstance(error, IndexError | NoMethod):  # those two are answers
        close_bars()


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
    """Yield the plans for a count, a sample and a deep rank, as text. This does no other work."""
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
