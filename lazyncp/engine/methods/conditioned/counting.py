"""The methods that count a family with conditions. ``METHODS``, at the end, lists them.

The ``run`` of a plan takes no argument, and returns the number of members.
"""

from collections.abc import Callable
from functools import partial

from lazyncp.engine.counts.closed import block_sizes, extremes
from lazyncp.engine.counts.size_table import size_table_bytes
from lazyncp.engine.memo import searches, totals
from lazyncp.engine.memo.size_tables import size_table
from lazyncp.engine.methods import counting, short_search
from lazyncp.engine.methods.conditioned import serving
from lazyncp.engine.methods.conditioned.searching import advise, another_k, by_full_search
from lazyncp.engine.methods.plan import ConditionedWalks, Plan, first_plan
from lazyncp.support.caches import small_cache
from lazyncp.support.limits import TooLargeError


def total(walks: ConditionedWalks) -> int:
    """Return the number of walks. Raise ``TooLargeError`` at the memory budget."""
    if (found := totals.KNOWN.find(walks)) is None:
        try:
            totals.KNOWN.add(walks, found := plan_for(walks).carry_out(n=walks.n))
        except TooLargeError as refusal:
            advise(refusal, walks, another_k)
            raise
    return found


@small_cache(64)
def plan_for(walks: ConditionedWalks) -> Plan[int]:
    """Return the first plan that ``METHODS`` offers."""
    return first_plan(METHODS, walks)


def formula_for(walks: ConditionedWalks) -> Plan[int] | None:
    """Return the plan of the count, unless it is a search or does not fit the budget."""
    plan = plan_for(walks).last_resort
    return plan if not plan.is_search and plan.fits(walks.n) else None


def by_choices(walks: ConditionedWalks) -> Plan[int] | None:
    """With minima or maxima and no bound, each other element chooses its block freely."""
    if not (given := serving.extremes_alone(walks)):
        return None
    return Plan("a product", 0, partial(extremes.total, given.n, given.minima, given.maxima))


def by_matchings(walks: ConditionedWalks) -> Plan[int] | None:
    """If no block may have three elements, the members are matchings."""
    if not (matchings := serving.as_matchings(walks)):
        return None
    plan = counting.plan_for(matchings.rules, matchings.length)
    return plan.wrapped("for matchings", lambda run: run(matchings.length))


def by_given_sizes(walks: ConditionedWalks) -> Plan[int] | None:
    """With k = 2 or no bound, given sizes have a formula."""
    if not (served := serving.given_sizes(walks)):
        return None
    given, is_noncrossing = served
    formula = block_sizes.noncrossing if is_noncrossing else block_sizes.unbounded
    return Plan("a multinomial", 0, partial(formula, walks.n, given.sizes))


def by_inserting_singletons(walks: ConditionedWalks) -> Plan[int] | None:
    """If the blocks are so many that some must be singletons, the others need a shorter table."""
    if not (served := serving.larger_sizes(walks)):
        return None
    (weights, blocks, most), n = served, walks.n
    if most == n:
        return None

    def run() -> int:
        terms = size_table(weights, most).with_singletons(n, blocks, most)
        return sum(members for _, _, members in terms)

    return Plan("the table of sizes", size_table_bytes(weights, most), run)


def by_size_table(walks: ConditionedWalks) -> Plan[int] | None:
    """With k = 2 or no bound, allowed sizes have a recurrence."""
    if not (served := serving.allowed_sizes(walks)):
        return None
    (weights, blocks), n = served, walks.n

    def run() -> int:
        return sum(size_table(weights, n).partitions(n, blocks).values())

    return Plan("the table of sizes", size_table_bytes(weights, n), run)


def by_search(walks: ConditionedWalks) -> Plan[int]:
    """The search serves any conditions. A short one comes first, in case the family is tiny."""
    rules, length, _ = walks
    full = by_full_search(walks, lambda: searches.full(rules, length).total)
    return short_search.before(full, length, lambda work: searches.total(rules, work, length))


METHODS: list[Callable[[ConditionedWalks], Plan[int] | None]] = [
    by_choices,
    by_matchings,
    by_given_sizes,
    by_inserting_singletons,
    by_size_table,
    by_search,
]
