"""The methods that find the law of some statistics without listing a family.

A *field* is a statistic of a walk. The rules can bound its most ``"rows"`` and most ``"columns"``,
and can fix its ``"arcs"`` and ``"singletons"``, so the laws of those four follow from totals. The
numbers of ``"crossings"`` and ``"nestings"`` are counted by polynomials. The ``"sizes"`` of the
blocks have a formula in some families only, and the ``"genus"`` only where it is always 0.

Each method takes the rules, the length and a tuple of fields. The ``run`` of its plan takes no
argument, and returns the number of walks for each tuple of values that occurs.

Each method gets rules that are **simplified** for the length. A law is for one length only, and
its methods often set a quota or a bound and ask for another plan. ``plan_for`` then states that in
the cheapest way. The rules are not fitted, so a method that builds something must fit them.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import count
from typing import Any

from more_itertools import last
from toolz import concatv

from lazyncp.engine.counts import chain, identities, pairs
from lazyncp.engine.counts.closed import block_sizes, shift, stirling
from lazyncp.engine.counts.layers import exact
from lazyncp.engine.counts.prediction import (
    bits_of_total,
    chain_bytes,
    exact_layer_bytes,
    table_bytes,
)
from lazyncp.engine.counts.size_tuples import SizeTuples
from lazyncp.engine.memo import searches
from lazyncp.engine.memo.laws import Law, Values, bytes_of_entry, collected
from lazyncp.engine.memo.store import LEAST_WORKING_BUDGET, STORE
from lazyncp.engine.methods import counting, emptiness, short_search
from lazyncp.engine.methods.derivations import Fields, PlanFor, reduced_plan
from lazyncp.engine.methods.plan import Plan, Walks, first_plan
from lazyncp.engine.rules.automaton import Rules
from lazyncp.engine.rules.bounds import most_steps
from lazyncp.engine.rules.conditioned import AnyRules, plain_part
from lazyncp.engine.walks import joint_law
from lazyncp.engine.work import Work
from lazyncp.support.caches import small_cache
from lazyncp.support.memory import TABLE_OF_COUNTS, bytes_of_integers
from lazyncp.support.progress import track

_BOUNDED, _FIXED = {"rows", "columns"}, {"arcs", "singletons"}  # what the rules can bound, or fix

_BYTES_PER_SIZE = 6  # for each vertex, in the tuple of the sizes of a matching's blocks


def whole_plan(walks: Walks, fields: Fields) -> Plan[Law]:
    """Return the plan for a user's request: that of ``METHODS``, after a short search if it helps.

    The methods ask for the laws of many related families. Those get no short search of their own.
    """
    rules, length, _ = walks
    if not search_serves(fields):  # but it may serve those that are left after a derivation
        reduced = _reduced(rules, length, fields, partial(whole_plan, walks))
        return reduced or plan_for(rules, length, fields)
    return after_short_search(plan_for(rules, length, fields), rules.fitted(length), length, fields)


def plan_for(rules: Rules, length: int, fields: Fields) -> Plan[Law]:
    """Return the first plan that ``METHODS`` offers. Raise ``NoMethod`` if there is none."""
    return first_plan(METHODS, rules.simplified(length), length, fields)


def _computed(rules: Rules, length: int, fields: Fields) -> Law:
    """Return the law for a related family, which may be empty."""
    if not emptiness.has_walks(Walks(rules.simplified(length), length, length)):
        return Counter()
    return plan_for(rules, length, fields).carry_out()


# The search


def search_serves(fields: Fields) -> bool:
    """Return whether the counts of a search give the joint law of these fields."""
    return set(fields) <= set(joint_law.FIELDS)


def after_short_search(
    costly: Plan[Law], rules: AnyRules, length: int, fields: Fields
) -> Plan[Law]:
    """Return the plan that serves a tiny family by a search, and any other by the costly plan."""

    def run(work: Work) -> Law:
        searches.total(rules, work, length)  # this gives up unless the family is tiny
        return law_from_search(rules, length, fields)

    return short_search.before(costly, length, run)


def law_from_search(rules: AnyRules, length: int, fields: Fields) -> Law:
    """Return the joint law of some of ``joint_law.FIELDS``, by a search of the whole family."""
    search = searches.full(rules, length)
    meter = STORE.meter("the distribution", STORE.working_budget)
    entries = joint_law.joint_law(search.counts, fields, not plain_part(rules).double, meter)
    return collected(entries, beside=search.size)


# Reductions to fewer fields, or to a simpler family


def by_counting(rules: Rules, length: int, fields: Fields) -> Plan[Law] | None:
    """The law of no fields is the total."""
    if fields:
        return None
    return counting.plan_for(rules, length).wrapped("", lambda run: Counter({(): run(length)}))


def by_derivation(rules: Rules, length: int, fields: Fields) -> Plan[Law] | None:
    """A field may be fixed by the rules, or follow from another. Then find the law without it."""
    return _reduced(rules, length, fields, partial(plan_for, rules, length))


def _reduced(rules: Rules, length: int, fields: Fields, for_others: PlanFor) -> Plan[Law] | None:
    plan = reduced_plan(rules, length, fields, {}, for_others)
    if plan and "sizes" in fields and rules.idle and not rules.double:
        # The sizes of a matching are a long tuple for each number of arcs.
        tuples = len(_values(rules, length, ("arcs",)))
        return plan._replace(bytes=plan.bytes + _BYTES_PER_SIZE * length * tuples)
    return plan


def by_dropping_the_middle(rules: Rules, length: int, fields: Fields) -> Plan[Law] | None:
    """If every arc must span over half of the walk, the steps in the middle are idle.

    Arcs open in the first length − gap steps, and close in as many last ones. Leaving out the steps
    between changes only the singletons and the sizes.
    """
    idle_steps = 2 * min(rules.gap, length) - length
    has_middle = idle_steps > 0 and rules.idle and rules.singletons is None
    if not has_middle or {"singletons", "sizes"} & set(fields):
        return None
    shorter = rules.on_arcs(length)._replace(gap=min(rules.gap, length) - idle_steps)
    return plan_for(shorter, length - idle_steps, fields)


def by_raising_a_bound(rules: Rules, length: int, fields: Fields) -> Plan[Law] | None:
    """The walks that need exactly j rows are those within the bound j, less those within j − 1."""
    if _BOUNDED.isdisjoint(fields) or not set(fields) <= _BOUNDED | _FIXED:
        return None
    side, rest = fields[0], fields[1:]

    def within(bound: int) -> Rules:
        """Return the rules with this bound. Rules cannot have 0 rows, but 0 columns is the same."""
        change: dict[str, Any] = {side if bound else "columns": bound}
        return rules._replace(**change)

    def entries() -> Iterator[tuple[Values, int]]:
        total, fewer = counting.total(rules, length), Law()
        for bound in track(count(), "counting"):
            admitted = _computed(within(bound), length, rest)
            yield from (((bound, *values), n) for values, n in (admitted - fewer).items())
            if (fewer := admitted).total() == total:
                break

    # A larger bound has more shapes to count, until at about half the length it no longer binds.
    hardest = min(max(length // 2 - rules.gap - 1, 1), getattr(rules, side) or length)
    needed = (rules, ()), (within(hardest), ()), (rules, rest)
    size = max(plan_for(each, length, some).last_resort.bytes for each, some in needed)
    return Plan("the count for each bound", size, lambda: collected(entries()))


def by_swapping_bounds(rules: Rules, length: int, fields: Fields) -> Plan[Law] | None:
    """Swap a small bound on the columns to the rows, if the fields are arcs or singletons."""
    swapped = identities.with_fewer_rows(rules, length)
    return plan_for(swapped, length, fields) if swapped and set(fields) <= _FIXED else None


def by_arcs_first(rules: Rules, length: int, fields: Fields) -> Plan[Law] | None:
    """Find the law of the singletons among the walks with each number of arcs."""
    if set(fields) != _FIXED or rules.quota is not None:
        return None

    def run(by_arcs: Callable[[], Law]) -> Law:
        laws = (_computed(rules._replace(arcs=arcs), length, fields) for (arcs,) in by_arcs())
        return collected(entry for law in laws for entry in law.items())

    return plan_for(rules, length, ("arcs",)).wrapped("for each number of arcs", run)


# Formulas for the other fields


def by_polynomials(rules: Rules, length: int, fields: Fields) -> Plan[Law] | None:
    """Count by crossings and nestings, with a polynomial for each state of the open arcs."""
    rules = rules.fitted(length)
    if set(fields) <= _FIXED or not pairs.serves(rules, fields):
        return None

    def run() -> Law:
        meter = STORE.meter(TABLE_OF_COUNTS, STORE.working_budget)
        return collected(pairs.law(rules, length, fields, meter))

    size = pairs.law_bytes(rules, length, fields)
    return Plan("the polynomials", size, run, least_budget=LEAST_WORKING_BUDGET)


def by_block_sizes(rules: Rules, length: int, fields: Fields) -> Plan[Law] | None:
    """The sizes of the blocks have a formula, with no bound or with a bound of 1."""
    if fields != ("sizes",) or not block_sizes.serves(rules, length):
        return None
    return law_of_sizes(block_sizes.tuples_of(rules, length), rules.can_bind(length))


@small_cache(64)
def law_of_sizes(tuples: SizeTuples, is_noncrossing: bool) -> Plan[Law]:
    """Return the plan that applies the formula for k = 2, or that for no bound, to each tuple."""

    def run() -> Law:
        return collected(block_sizes.law(tuples, is_noncrossing))

    name = "a list of the possible sizes"
    size = tuples.fewest() * bytes_of_entry(*block_sizes.typical_entry(tuples, is_noncrossing))
    return Plan(name, size, run, name_for_users=name)


# The law of the arcs alone, or of the singletons alone


def by_stirling(rules: Rules, length: int, fields: Fields) -> Plan[Law] | None:
    """With no bound, the law of the arcs is a row of Stirling numbers, for any gap."""
    if fields != ("arcs",) or rules.quota is not None or not shift.without_gap(rules, length):
        return None
    n = max(length - rules.gap, 0) + 1
    return _of_one_field("Stirling numbers", 0, partial(stirling.by_arcs, n), rules, length, n)


def by_differences(rules: Rules, length: int, fields: Fields) -> Plan[Law] | None:
    """With no gap, the law of the singletons follows from the totals for all shorter lengths.

    That is because inserting a singleton anywhere in a member gives a member.

    With a quota, this method needs a tag for each number of arcs, and ``by_one_pass`` needs about
    blocks² tags. So it declines if there are more arcs than that.
    """
    on_arcs = rules.on_arcs(length)  # a singleton changes the number of blocks, but not of arcs
    arcs = on_arcs.arcs or 0
    values = _values(rules, length, fields)
    if fields != ("singletons",) or not values or rules.gap or arcs > values[-1] ** 2:
        return None
    totals = counting.plan_for(on_arcs, length).last_resort

    def counts() -> list[int]:
        empty = int(not arcs)  # the partition of no elements has no arc
        sizes = concatv([empty], map(totals.run, range(length + 1)))
        return list(track(identities.by_singletons(sizes), "counting", length + 2))[::-1]

    return _of_one_field(totals.name, totals.bytes, counts, rules, length, len(values))


def by_a_count_for_each(rules: Rules, length: int, fields: Fields) -> Plan[Law] | None:
    """Count for each value separately if a formula makes that quick, or if only a table can count.

    Matchings are quick because all their counts share the totals of the perfect ones.
    """
    if not (values := _values(rules, length, fields)):
        return None
    size, widest = _bytes_of_count(rules, length), _fixing(rules, fields, values[-1])
    is_quick = identities.has_one_row_formula(widest) or (not rules.double and rules.gap <= 1)
    if not (is_quick or size >= table_bytes(rules, length)):
        return None

    def counts() -> Iterator[int]:
        for value in track(values, "counting", len(values)):
            on_arcs = _fixing(rules, fields, value).on_arcs(length)
            is_possible = length <= most_steps(on_arcs, on_arcs.start)
            yield counting.total(on_arcs.simplified(length), length) if is_possible else 0

    return _of_one_field("the count for each value", size, counts, rules, length, len(values))


def by_one_pass(rules: Rules, length: int, fields: Fields) -> Plan[Law] | None:
    """Count for all values in one pass over the layers or the chain.

    A tag says how many arcs or singletons are still to come. So the pass for the largest value has
    the tags of all smaller values too, and only their totals need to be read off.
    """
    if not (values := _values(rules, length, fields)):
        return None
    widest = _fixing(rules, fields, values[-1]).fitted(length)
    name, build, size = "the layers", exact.totals_from, exact_layer_bytes(widest, length)
    if not widest.can_bind(length):
        name, build, size = "the chain", chain.totals_from, chain_bytes(widest, length, layers=2)
        widest = widest.unbounded

    def counts() -> list[int]:
        starts = [_fixing(rules, fields, value).start_tag for value in values]
        with STORE.building:
            totals = build(widest, starts, length, STORE.meter(TABLE_OF_COUNTS))
            return last(track(totals, "counting", length + 1))

    return _of_one_field(name, size, counts, rules, length, len(values))


def _values(rules: Rules, length: int, fields: Fields) -> range:
    """Return the values that the arcs or the singletons may take, if that is the one field."""
    if fields == ("arcs",) and rules.quota is None:
        return range(min(length if rules.double else length // 2, max(length - rules.gap, 0)) + 1)
    if fields == ("singletons",) and rules.double and rules.singletons is None:
        return range(length + 2 - (rules.required_arcs(length) or 0))
    return range(0)


def _fixing(rules: Rules, fields: Fields, value: int) -> Rules:
    """Return the rules with the arcs or the singletons fixed, whichever is the one field."""
    return rules._replace(arcs=value) if fields == ("arcs",) else rules._replace(singletons=value)


def _of_one_field(
    name: str, size: int, counts: Callable[[], Iterable[int]], rules: Rules, length: int, many: int
) -> Plan[Law]:
    """Return the plan that gets the counts for the values 0, 1, 2, …, of which there are ``many``.

    ``size`` is the memory for finding them. The law itself may take more.
    """
    result = bytes_of_integers(many, many * bits_of_total(rules, length) // 2)

    def run() -> Law:
        return collected(((value,), walks) for value, walks in enumerate(counts()))

    return Plan(name, max(size, result), run)


def _bytes_of_count(rules: Rules, length: int) -> int:
    """Return the predicted memory for counting the walks of these rules."""
    return counting.plan_for(rules, length).last_resort.bytes


METHODS: list[Callable[[Rules, int, Fields], Plan[Law] | None]] = [
    by_counting,
    by_derivation,
    by_dropping_the_middle,
    by_raising_a_bound,
    by_swapping_bounds,
    by_arcs_first,
    by_polynomials,
    by_block_sizes,
    by_stirling,
    by_differences,
    by_a_count_for_each,
    by_one_pass,
]
