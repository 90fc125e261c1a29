"""The methods that sample a family. ``METHODS``, near the end, lists those of ``method="auto"``.

The ``run`` of a plan takes a source of random bits, and whether the family reads its walks
*conjugated*, with rows and columns swapped. It returns an endless iterator over the *links* of
uniform members: for each step, the step that opened the arc that it closes, or 0.
``docs/engine-glossary.md`` has the other words.

Each method gets the family's rules, which are **simplified** and not fitted. Fitting lowers a bound
that is too large to matter, and a small family would then get the sampler of a smaller k. That
would be as uniform, but would change the members for some seeds. A method that builds something
fits the rules for its build.
"""

import random
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import islice, repeat
from typing import Literal, NamedTuple

from more_itertools import ilen, repeatfunc

from lazyncp.engine import bijections
from lazyncp.engine.bijections import Links
from lazyncp.engine.counts import identities
from lazyncp.engine.counts.closed import shift
from lazyncp.engine.counts.closed.lattices import Line, Plane, lattice_for
from lazyncp.engine.counts.prediction import chain_bytes, rounded_layers_bytes, table_bytes
from lazyncp.engine.memo import builds, paths, searches
from lazyncp.engine.memo.halves import BY_HALVES, LONGEST_STRIDE, walker_for
from lazyncp.engine.memo.paths import BY_PATH
from lazyncp.engine.memo.store import LEAST_WORKING_BUDGET
from lazyncp.engine.methods import indexing, short_search
from lazyncp.engine.methods.plan import Plan, Walks, first_plan
from lazyncp.engine.rules.automaton import NO_BOUND, Move, Rules
from lazyncp.engine.samplers import cycle, fixed_blocks, halves, path, rejection, unbounded
from lazyncp.engine.samplers.halves.tuning import first_rounding, lengths_of_halves
from lazyncp.engine.work import Work, work_to_build
from lazyncp.support import limits
from lazyncp.support.caches import small_cache
from lazyncp.support.limits import GaveUp
from lazyncp.support.randomness import Bits

Method = Literal["auto", "path", "halves", "rejection"]
"""What a user may pass as ``method``. Each of these names stands for a list in ``CHOICES``."""

Stream = Iterator[Links]

MakeStream = Callable[[Bits, bool], Stream]
"""The type of the ``run`` of a plan."""


def samples(walks: Walks, method: Method, conjugated: bool, bits: Bits) -> Stream:
    """Return an endless iterator over the links of uniform members, by the user's ``method``."""
    return plan_for(walks.rules, walks.length, method).carry_out(bits, conjugated, n=walks.n)


@small_cache(256)
def plan_for(rules: Rules, length: int, method: Method = "auto") -> Plan[Stream]:
    """Return the first plan for the user's ``method``. Raise ``NoMethod`` if it has none."""
    return first_plan(CHOICES[method].methods, rules, length)


def by_swapping_bounds(rules: Rules, length: int, method: Method = "auto") -> Plan[Stream] | None:
    """Draw with a small bound on the rows in place of one on the columns, and conjugate."""
    if not (swapped := identities.with_fewer_rows(rules, length)):
        return None
    return plan_for(swapped, length, method).wrapped(
        "with the bounds swapped", lambda run, bits, conjugated: run(bits, not conjugated)
    )


# Walks that follow exact counts, as in the paper


def by_path(rules: Rules, length: int) -> Plan[Stream]:
    """Take each move in proportion to the exact number of ways to finish."""
    counts = indexing.plan_for(rules, length)

    def walks(bits: Bits) -> Iterator[list[Move]]:
        while True:
            yield path.random_walk(counts.run(), bits)

    name = f"the path on {counts.name}"
    return Plan(name, counts.bytes, decoded(walks), BY_PATH, counts.limit, LEAST_WORKING_BUDGET)


PATH_ON_TABLE_UP_TO, PATH_ON_FORMULAS_UP_TO = 100, 1000
"""The most steps for which the default gives the members of ``method="path"``.

The first limit holds if the counts come from a table, and the second if they have formulas.
"""


def by_path_while_quick(rules: Rules, length: int) -> Plan[Stream] | None:
    """Follow the paper's walk if its table is tiny, or if it has formulas and is not very long.

    Other methods may be quicker there, but the manual promises that these families get the
    members of ``method="path"``, which a reader of the paper expects of a seed.
    """
    is_simple = not rules.restricted and rules.rows <= 3 and rules.gap <= 2
    is_small = length <= PATH_ON_TABLE_UP_TO and is_simple
    has_formulas = length <= PATH_ON_FORMULAS_UP_TO and isinstance(lattice_for(rules), Plane)
    return _cached_path(rules, length) if is_small or has_formulas else None


SMALL_TABLE = 256 * 2**20
"""The largest table that counts as small. Even a mispredicted one then fits the default budget."""

HALVES_SETUP_PER_STEP = Work(128 * 2**10)
"""The work that halves do before their first walk, beside building layers, for each step."""


def by_small_table(rules: Rules, length: int) -> Plan[Stream] | None:
    """Follow the table if it is small and quicker than halves, or if halves need more memory."""
    table, layers = table_bytes(rules, length), _layers_bytes(rules, length)
    is_quicker = work_to_build(table) <= work_to_build(layers) + HALVES_SETUP_PER_STEP * length
    is_smaller = table <= layers // LONGEST_STRIDE
    if (is_quicker and table <= SMALL_TABLE) or is_smaller:
        return _cached_path(rules, length)
    return None


def by_table_for_long_arcs(rules: Rules, length: int) -> Plan[Stream] | None:
    """Above a gap of 5, two halves often do not fit together, so a small table is better."""
    return by_small_table(rules, length) if rules.gap > 5 else None


def _cached_path(rules: Rules, length: int) -> Plan[Stream]:
    """Return the plan that draws the members of ``by_path``, but faster in a stream."""
    counts = indexing.plan_for(rules, length)
    streams_for = paths.streams_by_a_build if counts.bytes else paths.streams_by_formulas
    streams = streams_for(rules.fitted(length), length, counts.run)
    return by_path(rules, length)._replace(run=decoded(streams.stream))


# Walks that need no exact counts


def by_cycle_lemma(rules: Rules, length: int) -> Plan[Stream] | None:
    """With k = 2, short arcs allowed and no restriction, a rotated random word is the walk."""
    if not isinstance(lattice_for(rules), Line):
        return None
    return Plan("the cycle lemma", 0, decoded(partial(cycle.random_walks, rules, length)))


def by_rejection(rules: Rules, length: int) -> Plan[Stream] | None:
    """With k = 3, short arcs allowed and no restriction, rejection takes linear expected time."""
    if not isinstance(lattice_for(rules), Plane):
        return None
    run = decoded(partial(rejection.random_walks, rules, length))
    return Plan("rejection", 0, run, name_for_users='the sampler "rejection"')


HALVES_UP_TO = 4000
"""The most steps for which the default is halves, where rejection would serve too.

Rejection is quicker for a first sample, and halves for 100 members up to about 10,000 steps. At
this length, halves take ten times as long for the first and a third as long for the second. Above
it they lose more on the first than they gain on the second, and hold hundreds of megabytes.
"""


def by_halves_or_rejection(rules: Rules, length: int) -> Plan[Stream] | None:
    """Where both serve, take halves until their layers become slow to build."""
    plan = by_rejection(rules, length)
    return by_halves(rules, length) if plan and length <= HALVES_UP_TO else plan


PATIENCE, PILOT_ROUNDS = 100, 100_000
"""In a tiny family, halves may never finish a round. The path then draws a member in their place.

It does so after ``PATIENCE`` failed rounds, if ``PILOT_ROUNDS`` from a fixed seed all fail too.
Nothing carries over from one member to the next, so a stream can be resumed.
"""


def by_halves(rules: Rules, length: int) -> Plan[Stream]:
    """Walk on rounded layers from the middle outward. This serves any rules."""
    counts, size = indexing.plan_for(rules, length), _layers_bytes(rules, length)

    def walks(bits: Bits) -> Iterator[list[Move]]:
        walker, arcs = walker_for(rules.fitted(length), length), rules.required_arcs(length)
        while True:
            if (walk := halves.random_walk(walker, arcs, PATIENCE, bits)) is not None:
                yield walk
            elif _never_finish(rules, length):
                yield path.random_walk(counts.carry_out(), bits)

    size //= LONGEST_STRIDE
    # A family with formulas needs no budget for its ranks, so it should need none for a sample.
    has_formulas = not counts.bytes and length <= limits.PATH.most
    least = size if has_formulas else LEAST_WORKING_BUDGET
    plan = Plan("the layers of halves", size, decoded(walks), BY_HALVES, least_budget=least)
    return plan._replace(bytes_if_tiny=table_bytes(rules, length))  # there the path may take over


@small_cache(256)
def _never_finish(rules: Rules, length: int) -> bool:
    """Return whether all the pilot rounds of halves fail."""
    walker, bits = walker_for(rules.fitted(length), length), random.Random(0).getrandbits
    return halves.random_walk(walker, rules.required_arcs(length), PILOT_ROUNDS, bits) is None


def _layers_bytes(rules: Rules, length: int) -> int:
    """Return the predicted bytes of all the layers that halves build first, if none is dropped."""
    rules = rules.fitted(length)
    _, longer_half = lengths = lengths_of_halves(rules, length)
    return rounded_layers_bytes(first_rounding(rules, lengths), longer_half)


def decoded(walks: Callable[[Bits], Iterator[list[Move]]]) -> MakeStream:
    """Return the ``run`` of a plan for a sampler of walks."""
    return lambda bits, conjugated: map(bijections.links_of_walk, walks(bits), repeat(conjugated))


# Links that are drawn without shapes, if no bound can bind


def by_shift(rules: Rules, length: int) -> Plan[Stream] | None:
    """Draw a partition of fewer elements with arcs of any length, and stretch each arc."""
    rules = rules.fitted(length)
    if not ((gap := rules.gap) and (simpler := shift.without_gap(rules, length))):
        return None
    return plan_for(simpler.simplified(length - gap), length - gap).wrapped(
        "with arcs stretched",
        lambda run, bits, conjugated: ([0] * gap + [*links] for links in run(bits, conjugated)),
    )


def by_urns(rules: Rules, length: int) -> Plan[Stream] | None:
    """Throw the elements of a set partition into a random number of urns."""
    if rules.can_bind(length) or rules.unbounded != Rules(NO_BOUND):
        return None
    return Plan("urns", 0, repeated(unbounded.by_urns, length))


def by_fixed_blocks(rules: Rules, length: int) -> Plan[Stream] | None:
    """Throw the elements into urns until they make the required number of blocks."""
    arcs, n = rules.required_arcs(length), length + 1
    if rules.gap or arcs is None or not shift.without_gap(rules, length):
        return None
    return Plan("urns for the blocks", 0, repeated(fixed_blocks.random_links, n, n - arcs))


def by_shuffle(rules: Rules, length: int) -> Plan[Stream] | None:
    """A matching with arcs of any length is a shuffle, read in pairs."""
    if rules.can_bind(length) or rules.double or rules.gap > 1:
        return None
    arcs = rules.required_arcs(length) if rules.idle else length // 2
    return Plan("a shuffle", 0, repeated(unbounded.by_shuffle, length, arcs))


def by_chain(rules: Rules, length: int) -> Plan[Stream] | None:
    """Follow the chain, unless long arcs give it so many tags that another build is smaller."""
    if rules.can_bind(length):
        return None
    chain, size = builds.chain(rules, length), chain_bytes(rules, length)
    layers = max(_layers_bytes(rules, length) // LONGEST_STRIDE, SMALL_TABLE)
    if size > min(table_bytes(rules, length), layers):
        return None

    def run(bits: Bits, conjugated: bool) -> Stream:
        yield from repeatfunc(unbounded.along_chain, None, chain.get(length), length, bits)

    return Plan("the chain", size, run)


def repeated(draw: Callable[..., Links], *arguments: object) -> MakeStream:
    """Return the ``run`` of a plan that calls ``draw(*arguments, bits)`` for each member.

    It ignores ``conjugated``. With no bound, conjugation only permutes the members of the family.
    """
    return lambda bits, conjugated: repeatfunc(draw, None, *arguments, bits)


PILOT_DRAWS, PILOT_MEMBERS = 32, 4
"""The *pilot run* passes if 4 of 32 draws from a fixed seed meet the bounds.

A member then costs about 8 draws or fewer.
"""


def by_ignoring_bounds(rules: Rules, length: int) -> Plan[Stream] | None:
    """Draw without the bounds and reject what breaks them, if a pilot run shows that many do not.

    The pilot run itself takes time, so it is not tried where it is pointless. A random shape of m
    cells has about 2√m rows, so a bound below a quarter of that is hardly ever met. Nor is it tried
    if the table is quick, or if drawing without the bounds needs more memory than with them.
    """
    fitted, table = rules.fitted(length), table_bytes(rules, length)
    side = min(fitted.rows, fitted.columns or fitted.rows)
    is_rare = 4 * side**2 < rules.unbounded.max_cells(length)
    has_quick_table = work_to_build(table) <= HALVES_SETUP_PER_STEP * length
    if is_rare or has_quick_table or not rules.can_bind(length):
        return None
    free, build = plan_for(rules.unbounded, length).last_resort, first_plan(BUILDS, rules, length)
    if free.bytes > min(table, build.bytes):
        return None

    def run(bits: Bits, conjugated: bool) -> Stream:
        if not _passes_pilot_run(fitted, free):
            raise GaveUp
        draws = free.run(bits, conjugated)
        return filter(partial(_meets_bounds, fitted, conjugated), draws)

    return Plan(f"{free.name} (if many draws meet the bounds)", free.bytes, run, fallback=build)


@small_cache(256)
def _passes_pilot_run(rules: Rules, free: Plan[Stream]) -> bool:
    draws = islice(free.run(random.Random(0).getrandbits, False), PILOT_DRAWS)
    members = filter(partial(_meets_bounds, rules, False), draws)
    return ilen(islice(members, PILOT_MEMBERS)) == PILOT_MEMBERS


def _meets_bounds(rules: Rules, conjugated: bool, links: Links) -> bool:
    walk = bijections.encode(links, conjugated, rules.rows)
    return walk is not None and (rules.columns is None or bijections.width(walk) <= rules.columns)


def by_short_search(
    rules: Rules, length: int, costly: Iterable[Callable[[Rules, int], Plan[Stream] | None]]
) -> Plan[Stream]:
    """Sample a tiny family from a search, and any other by the first of the costly methods.

    If the build is small, there is no search. Such a build is quick for a tiny family too. And a
    loop over n can share one build, while each n would need its own search.
    """
    build, fitted = first_plan(costly, rules, length), rules.fitted(length)
    last = build.last_resort
    if (last.bytes_if_tiny or last.bytes) <= LEAST_WORKING_BUDGET:
        return build

    def walks(bits: Bits) -> Iterator[list[Move]]:
        search = searches.full(fitted, length)
        streams = paths.PathStreams(fitted, length, lambda: search.estimate, lambda: search.counts)
        yield from streams.stream(bits)

    def run(work: Work, bits: Bits, conjugated: bool) -> Stream:
        searches.total(fitted, work, length)  # this gives up unless the family is tiny
        return decoded(walks)(bits, conjugated)

    return short_search.before(build, length, run)


BUILDS = by_small_table, by_halves

COSTLY = by_chain, by_ignoring_bounds, *BUILDS

METHODS: list[Callable[[Rules, int], Plan[Stream] | None]] = [
    by_swapping_bounds,
    by_path_while_quick,
    by_cycle_lemma,
    by_halves_or_rejection,
    by_shift,
    by_urns,
    by_fixed_blocks,
    by_shuffle,
    partial(by_short_search, costly=COSTLY),
]


class Choice(NamedTuple):
    """What one value of the user's ``method`` stands for."""

    methods: list[Callable[[Rules, int], Plan[Stream] | None]]
    serves_only: str = ""
    """For the error message: the families that it serves. It is empty if that is all of them."""


CHOICES: dict[Method, Choice] = {
    "auto": Choice(METHODS),
    "path": Choice([partial(by_short_search, costly=[by_path])]),
    "halves": Choice(
        [partial(by_swapping_bounds, method="halves"), by_table_for_long_arcs, by_halves],
        "whole families with no condition, such as minima or allowed_sizes; "
        "a slice is sampled by its ranks",
    ),
    "rejection": Choice(
        [by_rejection],
        "these whole families with k=3 and no restriction: partitions with regular 1 or 2, braids "
        "with loops or isolated points allowed, and nonnesting_partitions",
    ),
}
