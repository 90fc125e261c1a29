"""The methods that sample a family with conditions. ``METHODS``, at the end, lists them.

The ``run`` of a plan is as in ``methods/sampling.py``: it takes random bits and whether the walks
are conjugated, and returns an endless iterator over the links of uniform members.
"""

from collections.abc import Callable, Iterator

from more_itertools import repeatfunc

from lazyncp.engine.counts.size_table import size_table_bytes
from lazyncp.engine.memo import searches
from lazyncp.engine.memo.size_tables import size_table
from lazyncp.engine.methods import sampling, short_search
from lazyncp.engine.methods.conditioned import serving
from lazyncp.engine.methods.conditioned.searching import (
    a_filter,
    advise,
    another_k,
    by_full_search,
)
from lazyncp.engine.methods.plan import ConditionedWalks, Plan, first_plan
from lazyncp.engine.methods.sampling import Method, Stream, decoded, repeated
from lazyncp.engine.rules.automaton import Move
from lazyncp.engine.samplers import block_sizes, extremes, path
from lazyncp.engine.work import Work
from lazyncp.support.caches import small_cache
from lazyncp.support.limits import TooLargeError
from lazyncp.support.randomness import Bits


def samples(walks: ConditionedWalks, method: Method, conjugated: bool, bits: Bits) -> Stream:
    """Return an endless iterator over the links of uniform members, by the user's ``method``."""
    try:
        return plan_for(walks, method).carry_out(bits, conjugated, n=walks.n)
    except TooLargeError as refusal:
        advise(refusal, walks, another_k, a_filter)
        raise


@small_cache(64)
def plan_for(walks: ConditionedWalks, method: Method = "auto") -> Plan[Stream]:
    """Return the first plan for the user's ``method``. Raise ``NoMethod`` if it has none."""
    return first_plan(CHOICES.get(method, []), walks)


def by_choices(walks: ConditionedWalks) -> Plan[Stream] | None:
    """With minima or maxima and no bound, each other element chooses its block uniformly."""
    if not (given := serving.extremes_alone(walks)):
        return None
    return Plan("choices", 0, repeated(extremes.random_links, given.n, given.minima, given.maxima))


def by_matchings(walks: ConditionedWalks) -> Plan[Stream] | None:
    """If no block may have three elements, draw a matching.

    A matching has a link for each element. A partition has none for the first, where no arc ends.
    """
    if not (matchings := serving.as_matchings(walks)):
        return None
    return sampling.plan_for(matchings.rules, matchings.length).wrapped(
        "for matchings",
        lambda run, bits, conjugated: (links[1:] for links in run(bits, conjugated)),
    )


def by_given_sizes(walks: ConditionedWalks) -> Plan[Stream] | None:
    """With k = 2 or no bound, a shuffle gives a partition with given sizes."""
    if not (served := serving.given_sizes(walks)):
        return None
    given, is_noncrossing = served
    return Plan("a shuffle", 0, repeated(block_sizes.with_given_sizes, given.sizes, is_noncrossing))


def by_size_table(walks: ConditionedWalks) -> Plan[Stream] | None:
    """With k = 2 or no bound, draw the sizes from their table, and then shuffle."""
    if not (served := serving.allowed_sizes(walks)):
        return None
    (weights, blocks), n = served, walks.n

    def run(bits: Bits, conjugated: bool) -> Stream:
        return block_sizes.with_allowed_sizes(size_table(weights, n), n, blocks, bits)

    return Plan("the table of sizes", size_table_bytes(weights, n), run)


def by_path(walks: ConditionedWalks) -> Plan[Stream]:
    """Follow the paper's path on the counts of a search. This serves any conditions."""
    rules, length, _ = walks

    def run(bits: Bits, conjugated: bool) -> Stream:
        counts = searches.full(rules, length).counts

        def random_walks(bits: Bits) -> Iterator[list[Move]]:
            return repeatfunc(path.random_walk, None, counts, bits)

        return decoded(random_walks)(bits, conjugated)

    def run_if_tiny(work: Work, bits: Bits, conjugated: bool) -> Stream:
        searches.total(rules, work, length)  # this gives up unless the family is tiny
        return run(bits, conjugated)

    return short_search.before(by_full_search(walks, run), length, run_if_tiny)


METHODS: list[Callable[[ConditionedWalks], Plan[Stream] | None]] = [
    by_choices,
    by_matchings,
    by_given_sizes,
    by_size_table,
    by_path,
]

CHOICES: dict[Method, list[Callable[[ConditionedWalks], Plan[Stream] | None]]] = {
    "auto": METHODS,
    "path": [by_path],
}
"""The values of the user's ``method`` that serve these families."""
