"""The methods that count a family. ``METHODS``, at the end, lists them in the order of their trial.

The size of a family is the number of its walks, called their *total*; ``docs/engine-glossary.md``
has the other words. The ``run`` of a plan takes a length, up to the planned one, and returns its
total.

Each method gets rules that are **fitted** to the length, so it need not expect a bound that is too
large to matter. The caller may have simplified them, if it wants just one length. This module must
not, since its plans also serve the shorter lengths, and simplified rules are wrong at those.
"""

from collections.abc import Callable, Iterator
from functools import partial

from lazyncp.engine.counts import chain, identities
from lazyncp.engine.counts.closed import bell, determinant, long_arcs, reflection, shift, stirling
from lazyncp.engine.counts.closed.lattices import lattice_for
from lazyncp.engine.counts.layers import exact
from lazyncp.engine.counts.prediction import chain_bytes, exact_layer_bytes, table_bytes
from lazyncp.engine.memo import builds, searches, totals
from lazyncp.engine.methods import short_search
from lazyncp.engine.methods.plan import Plan, Walks, first_plan
from lazyncp.engine.rules.automaton import NO_BOUND, Rules
from lazyncp.engine.rules.bounds import fewest_steps
from lazyncp.support.caches import small_cache
from lazyncp.support.memory import bytes_of_integers


def total(rules: Rules, length: int) -> int:
    """Return the number of walks of this length. Raise ``TooLargeError`` at the memory budget."""
    if (found := totals.KNOWN.find((rules, length))) is None:
        totals.KNOWN.add((rules, length), found := plan_for(rules, length).carry_out(length))
    return found


def totals_up_to(walks: Walks) -> Iterator[int]:
    """Return a lazy iterator over the number of walks of each length up to the given one."""
    plan = plan_for(walks.rules, walks.length).last_resort
    plan.check()
    return map(plan.run, range(walks.length + 1))


@small_cache(256)
def plan_for(rules: Rules, length: int) -> Plan[int]:
    """Return the first plan that ``METHODS`` offers."""
    return first_plan(METHODS, rules.fitted(length), length)


# Formulas


def by_lattice(rules: Rules, length: int) -> Plan[int] | None:
    """With k ≤ 3, short arcs allowed and no restriction, each total follows from the two before."""
    if not (lattice := lattice_for(rules)):
        return None
    return _recurrence("a recurrence", rules, partial(reflection.totals, lattice))


def by_lack_of_steps(rules: Rules, length: int) -> Plan[int] | None:
    """There is no walk if the quota needs more steps."""
    is_too_short = length < fewest_steps(rules, rules.start)
    return Plan("a bound on the steps", 0, lambda _: 0) if is_too_short else None


def by_narayana(rules: Rules, length: int) -> Plan[int] | None:
    """With k = 2, short arcs allowed and a quota, the total is a Narayana number or a relative."""
    if not identities.has_one_row_formula(rules):
        return None
    return Plan("a product of binomials", 0, partial(identities.one_row_total, rules))


def by_long_arcs(rules: Rules, length: int) -> Plan[int] | None:
    """With k = 2 and no restriction, arcs of any least length have a recurrence."""
    if rules.rows > 1 or rules.restricted or not (rules.idle and rules.gap):
        return None
    return _recurrence("a recurrence", rules, partial(long_arcs.totals, rules.gap), rules.gap + 2)


def by_pairings(rules: Rules, length: int) -> Plan[int] | None:
    """There are 1 · 3 · 5 ⋯ (n − 1) perfect matchings in all."""
    if not _is_perfect(rules) or rules.can_bind(length):
        return None
    return _recurrence("a double factorial", rules.unbounded, chain.pairings)


DETERMINANT_UP_TO = 10_000
"""The largest n times rows for the determinant, which takes some minutes at this size."""


def by_determinant(rules: Rules, length: int) -> Plan[int] | None:
    """Perfect matchings with arcs of any length have a determinant, which is simple for k = 3."""
    rows = rules.rows
    if not _is_perfect(rules) or (rows > 2 and length * rows > DETERMINANT_UP_TO):
        return None
    held = rows**2 * length if rows > 2 else 2  # it holds a series for each entry
    return _recurrence("the determinant", rules, partial(determinant.totals, rows), held)


STIRLING_UP_TO = 10**9
"""The largest n times blocks for a Stirling number, which takes about an hour at this size."""

STIRLING_STEPS_PER_ARC = 20
"""With more steps than this for each arc, ``by_idle_steps`` is quicker than a Stirling number."""


def by_stirling(rules: Rules, length: int) -> Plan[int] | None:
    """With no bound, a sum of powers counts the partitions with a given number of blocks."""
    arcs = rules.required_arcs(length)
    if rules.gap or arcs is None or not shift.without_gap(rules, length):
        return None
    if STIRLING_STEPS_PER_ARC * arcs < length or length * (length - arcs) > STIRLING_UP_TO:
        return None
    return Plan("a Stirling number", 0, partial(stirling.total, rules))


BELL_UP_TO = 10_000
"""The largest n for Bell's triangle. Above it the chain serves, which measures its memory."""


def by_bell(rules: Rules, length: int) -> Plan[int] | None:
    """All set partitions are counted by the Bell numbers."""
    unbounded = rules.unbounded
    if unbounded != Rules(NO_BOUND) or rules.can_bind(length) or length >= BELL_UP_TO:
        return None
    held = length * length.bit_length()  # a row of the triangle: n numbers of about n log n bits
    run = partial(totals.from_formula_or_recurrence, unbounded, bell.total, bell.totals, held)
    return Plan(
        "Bell's triangle", bytes_of_integers(length, held * length), run, name_for_users="a formula"
    )


def _is_perfect(rules: Rules) -> bool:
    return rules == Rules(rules.rows, gap=1, idle=False, double=False)


def _recurrence(
    name: str, rules: Rules, start: Callable[[], Iterator[int]], held: int = 2
) -> Plan[int]:
    """Return the plan for the endless iterator of totals that ``start`` makes.

    The iterator is stored under these ``rules``, and counted as ``held`` integers of one bit a
    step.
    """
    return Plan(name, 0, partial(totals.from_recurrence, rules, start, held))


# Reductions to the totals of simpler rules


def by_shift(rules: Rules, length: int) -> Plan[int] | None:
    """With no bound, the partitions with long arcs are as many as all those of fewer elements."""
    if not (rules.gap and (simpler := shift.without_gap(rules, length))):
        return None
    shorter = plan_for(simpler, length - rules.gap).last_resort
    return shorter.wrapped("with arcs stretched", partial(shift.total, rules))


def by_removing_singletons(rules: Rules, length: int) -> Plan[int] | None:
    """Partitions without singletons follow from all partitions, by inclusion and exclusion."""
    if rules.singletons != 0 or rules.gap or rules.quota is not None:
        return None
    simpler = plan_for(rules._replace(singletons=None), length).last_resort
    return simpler.wrapped("less singletons", identities.without_singletons)


def by_idle_steps(rules: Rules, length: int) -> Plan[int] | None:
    """With short arcs allowed, count the walks with no idle step, and insert those anywhere.

    That is quicker for matchings, which become perfect, and if there are few arcs, since the walks
    without idle steps are then short.
    """
    if rules.gap > 1 or not rules.idle or (rules.rests, rules.singletons) != (None, None):
        return None
    busy = rules._replace(idle=False)
    if rules.arcs is None:
        steps = range(0 if rules.double else length + 1)
    elif rules.double:  # each step that is not idle holds one end of an arc, or two
        steps = range(min(2 * rules.arcs, length) + 1)
    else:
        busy, steps = busy.without_quota, range(2 * rules.arcs, 2 * rules.arcs + 1)
    if not steps:
        return None
    simpler = plan_for(busy, steps[-1]).last_resort
    return simpler.wrapped("plus idle steps", partial(identities.with_idle_steps, steps))


def by_swapping_bounds(rules: Rules, length: int) -> Plan[int] | None:
    """Swap a small bound on the columns to the rows, where it is far cheaper."""
    swapped = identities.with_fewer_rows(rules, length)
    return plan_for(swapped, length) if swapped else None


# Builds, which serve any rules


def by_short_search(rules: Rules, length: int) -> Plan[int]:
    """A family may be tiny though its build is huge. So search a little before building."""
    build = first_plan(BUILDS, rules, length)
    return short_search.before(build, length, partial(searches.total, rules))


def by_chain(rules: Rules, length: int) -> Plan[int] | None:
    """If no bound can bind, count by the number of open arcs alone, and ignore the shapes.

    Very long arcs give the chain so many tags that the table is smaller.
    """
    predict = partial(chain_bytes, rules.unbounded, layers=2)
    if rules.can_bind(length) or predict(length) >= table_bytes(rules, length):
        return None
    return _layer_by_layer("the chain", chain.totals_from, predict, rules.unbounded, length)


def by_table(rules: Rules, length: int) -> Plan[int] | None:
    """The table holds only the states that a walk can visit, which for very long arcs are few."""
    if (size := table_bytes(rules, length)) >= exact_layer_bytes(rules, length):
        return None
    table = builds.table(rules, length)
    return Plan("the table", size, lambda steps: table.get(length).completions(steps, rules.start))


def by_layers(rules: Rules, length: int) -> Plan[int]:
    """Packed layers hold all states, but only for two lengths at a time."""
    predict = partial(exact_layer_bytes, rules)
    return _layer_by_layer("the layers", exact.totals_from, predict, rules, length)


def _layer_by_layer(
    name: str, build: totals.TotalsFrom, predict: Callable[[int], int], rules: Rules, length: int
) -> Plan[int]:
    run = partial(totals.from_build, build, predict, rules, length)
    return Plan(name, predict(length), run)


BUILDS = by_chain, by_table, by_layers

METHODS: list[Callable[[Rules, int], Plan[int] | None]] = [
    by_lattice,
    by_lack_of_steps,
    by_narayana,
    by_long_arcs,
    by_pairings,
    by_determinant,
    by_stirling,
    by_bell,
    by_shift,
    by_removing_singletons,
    by_idle_steps,
    by_swapping_bounds,
    by_short_search,  # and then the first of ``BUILDS``
]
