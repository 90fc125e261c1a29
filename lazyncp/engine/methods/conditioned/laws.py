"""The methods that find laws in a family with conditions. ``METHODS``, at the end, lists them.

``methods/laws.py`` says what a field is. Each method takes the walks and a tuple of fields. The
``run`` of its plan takes no argument, and returns the number of walks for each tuple of values.
"""

from collections import Counter
from collections.abc import Callable
from functools import partial
from typing import Any

from toolz import merge

from lazyncp.engine.conditions.extremes import Extremes
from lazyncp.engine.conditions.sizes import AllowedSizes, GivenSizes
from lazyncp.engine.counts.size_table import size_table_bytes
from lazyncp.engine.counts.size_tuples import SizeTuples
from lazyncp.engine.memo.laws import Law, Values, collected
from lazyncp.engine.memo.size_tables import size_table
from lazyncp.engine.memo.store import LEAST_WORKING_BUDGET
from lazyncp.engine.methods import laws
from lazyncp.engine.methods.conditioned import counting, serving
from lazyncp.engine.methods.conditioned.searching import by_full_search
from lazyncp.engine.methods.derivations import Fields, reduced_plan
from lazyncp.engine.methods.plan import ConditionedWalks, Plan, first_plan
from lazyncp.engine.rules.conditioned import Condition


def plan_for(walks: ConditionedWalks, fields: Fields) -> Plan[Law]:
    """Return the first plan that ``METHODS`` offers. Raise ``NoMethod`` if there is none."""
    return first_plan(METHODS, walks, fields)


def by_counting(walks: ConditionedWalks, fields: Fields) -> Plan[Law] | None:
    """The law of no fields is the total."""
    if fields:
        return None
    return counting.plan_for(walks).wrapped("", lambda run: Counter({(): run()}))


def by_derivation(walks: ConditionedWalks, fields: Fields) -> Plan[Law] | None:
    """A field may follow from the rules, a condition or others. Then find the law without it."""
    rules, length, n = walks
    fixed = merge(_fixed_by(condition, n) for condition in rules.conditions)
    return reduced_plan(rules, length, fields, fixed, partial(plan_for, walks))


def _fixed_by(condition: Condition[Any], n: int) -> dict[str, object]:
    """Return the fields that have one value in all the partitions that meet a condition."""
    fixed: dict[str, object] = {}
    match condition:
        case Extremes(minima=minima, maxima=maxima):
            fixed["arcs"] = n - condition.blocks
            if minima is not None and maxima is not None:
                fixed["singletons"] = len(set(minima).intersection(maxima))
            elif not condition.singletons:
                fixed["singletons"] = 0
        case GivenSizes(sizes):
            fixed = {"arcs": n - len(sizes), "singletons": sizes.count(1), "sizes": sizes}
        case AllowedSizes() if given := condition.as_given_sizes():
            return _fixed_by(given, n)
        case AllowedSizes(sizes=sizes, blocks=blocks):
            if blocks is not None:
                fixed["arcs"] = n - blocks
            if 1 not in sizes:
                fixed["singletons"] = 0
    return fixed


def by_matchings(walks: ConditionedWalks, fields: Fields) -> Plan[Law] | None:
    """If no block may have three elements, the members are matchings."""
    matchings = serving.as_matchings(walks)
    return laws.whole_plan(matchings, fields) if matchings else None


def by_block_sizes(walks: ConditionedWalks, fields: Fields) -> Plan[Law] | None:
    """With k = 2 or no bound, each tuple of allowed sizes has a formula."""
    if fields != ("sizes",) or not (served := serving.allowed_sizes(walks)):
        return None
    weights, blocks = served
    plan = laws.law_of_sizes(SizeTuples(walks.n, weights.sizes, blocks), weights.is_noncrossing)
    return plan._replace(least_budget=LEAST_WORKING_BUDGET)  # as much as a tally may use


def by_inserting_singletons(walks: ConditionedWalks, fields: Fields) -> Plan[Law] | None:
    """With k = 2 or no bound, the table of the sizes above 1 has the law of the singletons."""
    served = serving.larger_sizes(walks)
    if fields not in [("singletons",), ("arcs", "singletons")] or not served:
        return None
    (weights, blocks, most_elements), n = served, walks.n
    if "arcs" in fields:
        weights = weights._replace(by_blocks=True)

    def key(singletons: int, arcs: int) -> Values:
        return (arcs, singletons) if "arcs" in fields else (singletons,)

    def run() -> Law:
        table = size_table(weights, most_elements)
        terms = table.with_singletons(n, blocks, most_elements)
        return collected(((key(*values), members) for *values, members in terms), table.size)

    # A joint law has an entry for each value of the table, and its counts are larger.
    size = size_table_bytes(weights, most_elements) * (2 if "arcs" in fields else 1)
    return Plan("the table of sizes", size, run, least_budget=LEAST_WORKING_BUDGET)


def by_size_table(walks: ConditionedWalks, fields: Fields) -> Plan[Law] | None:
    """With k = 2 or no bound, the table of the allowed sizes has the law of the blocks."""
    if fields != ("arcs",) or not (served := serving.allowed_sizes(walks)):
        return None
    (weights, blocks), n = served, walks.n
    weights = weights._replace(by_blocks=True)

    def run() -> Law:
        table = size_table(weights, n)
        by_blocks = table.partitions(n, blocks)
        return collected((((n - b,), members) for b, members in by_blocks.items()), table.size)

    return Plan("the table of sizes", size_table_bytes(weights, n), run)


def by_search(walks: ConditionedWalks, fields: Fields) -> Plan[Law] | None:
    """The counts of a search give the law of rows, columns, arcs and singletons."""
    if not laws.search_serves(fields):
        return None
    rules, length, _ = walks
    full = by_full_search(walks, partial(laws.law_from_search, rules, length, fields))
    return laws.after_short_search(full, rules, length, fields)


METHODS: list[Callable[[ConditionedWalks, Fields], Plan[Law] | None]] = [
    by_counting,
    by_matchings,
    by_derivation,
    by_block_sizes,
    by_inserting_singletons,
    by_size_table,
    by_search,
]
