"""Every threshold that selects a method or starts a cache, and the functions that apply them.

The rest of the engine computes what it is asked to. This module decides what to ask for, from a
family's ``Rules`` and the length of its walks. Those have k − 1 ``rows``, and a ``gap`` that equals
``regular`` for matchings and is one less for partitions. The choices are these:

- The *table* holds the exact counts of all states. *Layers* hold the counts for one length at a
  time, exactly or rounded. A *band* is a set of rounded layers that stands in for the table.
- The *path* sampler follows exact counts, as the paper does. The *cached path* draws the same
  members, and remembers where each random number leads. *Halves* walks on rounded layers from the
  middle outward, in rounds that may fail. *Rejection* and the *cycle* lemma need no counts.
- A *search* finds the member at an index by counting only the walks before it.
- If no bound on rows or columns can bind, the *chain* counts by the number of open arcs alone. The
  *unbounded* sampler draws from it, or with no counts at all.
- A family is *fast* if formulas give the counts of every state.

All methods give the same counts and exactly uniform samples, so nothing here can make a result
wrong. The choice of a method never depends on the memory budget or on what is cached. So a seed
always gives the same members, and a larger budget only lets more be kept.
"""

from bisect import bisect_left
from functools import partial
from typing import Literal

from lazyncp.engine.counts.closed.lattices import Line, Plane, lattice_for
from lazyncp.engine.counts.prediction import (
    bits_of_total,
    chain_bytes,
    exact_layer_bytes,
    rounded_layers_bytes,
    table_bytes,
)
from lazyncp.engine.rules.automaton import NO_BOUND, Rules
from lazyncp.engine.samplers.halves.tuning import first_rounding
from lazyncp.support.caches import small_cache

KIB, MIB = 2**10, 2**20

# Which method counts

DETERMINANT_UP_TO = 10_000
"""The largest n times rows for the determinant, which takes some minutes at this size."""

# Which method samples

ALWAYS_PATH_UP_TO = 100
"""Up to this n, families with small k and gap and no restriction are sampled by the path. Other
samplers may be quicker, but the default is meant to be the paper's lazy walk wherever that is quick
enough. The cached path is what makes it so in a stream."""

FAST_PATH_UP_TO = 1000
"""Up to this n, the fast families with k = 3 are sampled by the path, for the same reason. Their
first walk computes only the counts that it meets."""

FAST_HALVES_UP_TO = 4000
"""Above this n, a first sample of a fast family with k = 3 is quicker by rejection than halves."""

SMALL_TABLE_PER_STEP = 128 * KIB
"""The bytes of table, for each step, that are built in the time that halves need to get ready."""

SMALL_TABLE = 256 * MIB
"""The largest table that counts as small. Even a mispredicted one then fits the default budget."""

SHORT_GAP = 5
"""Above this gap, two halves often do not fit, so even ``method="halves"`` prefers a table."""

LONGEST_GAP_ACROSS_ONE_ROW = 16
"""Above this gap, two halves in one row would hardly ever fit, so one half is the whole walk."""

PATIENCE = 100_000
"""The failed rounds in a row after which the path takes over, so that no call can loop for ever."""

PILOT_DRAWS, PILOT_MEMBERS = 32, 4
"""The *pilot run* makes ``PILOT_DRAWS`` draws that ignore a family's bounds. If ``PILOT_MEMBERS``
of them meet the bounds anyway, the family is sampled by such draws, and the others are rejected."""

# Which method finds a member by its index

FEW_BITS = 11
"""The bits of an index that a search finds in about the time of the first walk."""

SEARCH_SLOWDOWN = 10
"""How many times longer a search takes than a table does to find the same counts."""

LONG_STEP = 1000
"""From this step of a slice on, unranking each member is faster than skipping those between."""

# When a cache starts, and how much it may hold

LAZY_WALKS = 3
"""The walks on formulas that come before any build, so that a few samples stay as lazy as one."""

BYTES_PER_FORMULA_STEP = 12_000
"""The bytes of a table that are built in the time of one step on formulas."""

OPTIONAL_SHARE = 1 / 2
"""The share of the budget for a build that only saves time. It leaves room for what is needed."""

LAYERS_SHARE = 4 / 5
"""The share of the budget for the layers of halves. The rest is for the law of the middle shape."""

LEAST_WORKING_BUDGET = 64 * MIB
"""The bytes that searches and halves may use under any budget, so that fast families need none."""

LONGEST_STRIDE = 8
"""Layers are refused if every 8th would not fit. Computing more of them again takes too long."""

BAND_BITS_PER_ROW = 30
"""The bits that a band needs for each row, and once more to spare, to decide nearly all steps."""

CACHED_PATH_SHARE = 1 / 8
"""The share of the budget for what one cached path remembers, so that several fit."""

CACHED_PATH_GROWS_FOR = 1000
"""The walks after which a cached path has seen all common states, and stops growing."""

RECENT_VALUES = 32 * MIB
"""The bytes of single counts that are kept: a whole path at n = 3,000, but not a huge one."""

KEPT_BY_ITERATION = 16 * MIB
"""The bytes of completions at which an iteration forgets them, so that it does not keep growing."""

RECENT_PATCHES = 12
"""The number of places near which ``omega`` stays quick, for callers that take turns."""

QUICK_LENGTH = 40
"""A build for this length, divided by the square of the rows, takes next to no time."""

CountingMethod = Literal[
    "lattice", "long arcs", "pairings", "chain", "determinant", "layers", "table"
]

Sampler = Literal["path", "cached path", "halves", "rejection", "cycle", "unbounded"]


def is_fast(rules: Rules) -> bool:
    """Return whether formulas give the completions of every state, so that no table is needed."""
    is_secondary_structure = rules._replace(double=True) == Rules(rows=1, gap=2)
    return is_secondary_structure or bool(lattice_for(rules))


def ranks_by_chain(rules: Rules, length: int) -> bool:
    """Return whether the chain gives the completions of every state."""
    return rules.gap <= 1 and not rules.can_bind(length)


def needs_no_table(rules: Rules, length: int) -> bool:
    """Return whether formulas or the chain can rank, so that a table would only save time."""
    return is_fast(rules) or ranks_by_chain(rules, length)


def counting_method(rules: Rules, length: int) -> CountingMethod:
    """Return the method for the totals up to this length: a formula, or else the smaller build."""
    if lattice_for(rules):
        return "lattice"
    if rules._replace(gap=0, double=True) == Rules(rows=1):  # k = 2 with any gap, and no more
        return "long arcs"
    is_perfect = rules == Rules(rules.rows, gap=1, idle=False, double=False)
    if ranks_by_chain(rules, length):
        return "pairings" if is_perfect else "chain"
    if is_perfect and (rules.rows == 2 or length * rules.rows <= DETERMINANT_UP_TO):
        return "determinant"
    table = table_bytes(rules.fitted(length), length)
    if not rules.can_bind(length) and chain_bytes(rules, length, layers=2) < table:
        return "chain"
    return "table" if table < exact_layer_bytes(rules, length) else "layers"


def sampler_for(rules: Rules, length: int, n: int, method: str) -> Sampler:
    """Return the sampler for a family of n vertices, given the user's ``method``."""
    if method == "path":
        return "path"
    if method == "rejection":
        return "rejection"
    if method == "halves":
        is_long = rules.gap > SHORT_GAP
        return (
            "cached path" if is_long and _prefers_table(rules.fitted(length), length) else "halves"
        )

    lattice = lattice_for(rules)
    if n <= ALWAYS_PATH_UP_TO and not rules.restricted and rules.rows <= 3 and rules.gap <= 2:
        return "cached path"
    if isinstance(lattice, Line):
        return "cycle"
    if not isinstance(lattice, Plane):
        if not rules.can_bind(length) and _prefers_unbounded(rules, length, SMALL_TABLE):
            return "unbounded"
        return "cached path" if _prefers_table(rules.fitted(length), length) else "halves"
    if n <= FAST_PATH_UP_TO:
        return "cached path"
    return "halves" if n <= FAST_HALVES_UP_TO else "rejection"


def may_reject_by_bounds(rules: Rules, length: int) -> bool:
    """Return whether a pilot run should test how many unbounded draws meet the bounds.

    A random shape of m cells has about 2√m rows, so a far lower bound is hardly ever met. And the
    pilot run must be cheap beside the build that it may save.
    """
    rules = rules.fitted(length)
    side = min(rules.rows, rules.columns or rules.rows)
    return (
        4 * side**2 >= rules._replace(columns=None).max_cells(length)
        and table_bytes(rules, length) > SMALL_TABLE_PER_STEP * length
        and _prefers_unbounded(rules, length, 0)
    )


def _prefers_unbounded(rules: Rules, length: int, allowance: int) -> bool:
    """Return whether the unbounded sampler holds less than any other, or than the allowance."""
    if sampler_without_bounds(rules := rules.fitted(length)) != "chain":
        return True
    layers = max(layers_bytes(rules, length) // LONGEST_STRIDE, allowance)
    return chain_bytes(rules, length) <= min(table_bytes(rules, length), layers)


def sampler_without_bounds(rules: Rules) -> Literal["urns", "shuffle", "chain"]:
    """Return how to draw the members of these rules if their bounds are ignored."""
    if rules.unbounded == Rules(NO_BOUND):
        return "urns"
    return "shuffle" if not rules.double and rules.gap == 1 else "chain"


def _prefers_table(rules: Rules, length: int) -> bool:
    """Return whether the table is small and quick, or no larger than every 8th rounded layer."""
    table, layers = table_bytes(rules, length), layers_bytes(rules, length)
    is_small = table <= min(layers + SMALL_TABLE_PER_STEP * length, SMALL_TABLE)
    return is_small or table <= layers // LONGEST_STRIDE


def lengths_of_halves(rules: Rules, length: int) -> tuple[int, int]:
    """Return the steps of the two halves of a walk, the shorter first."""
    first = 0 if rules.rows == 1 and rules.gap > LONGEST_GAP_ACROSS_ONE_ROW else length // 2
    return first, length - first


def layers_bytes(rules: Rules, length: int) -> int:
    """Return the predicted bytes of all the layers that the sampler by halves builds first."""
    lengths = lengths_of_halves(rules, length)
    return rounded_layers_bytes(first_rounding(rules, lengths), lengths[1])


@small_cache(1024)
def is_deep(rules: Rules, length: int, bits: int) -> bool:
    """Return whether an index of so many bits is found from exact counts, and not by a search.

    A search explores only the last steps of a walk: as many as it takes for their walks to
    outnumber the index. It serves while that is much less work than exact counts for all steps.
    """
    if bits <= FEW_BITS:
        return False
    if 3 * bits > bits_of_total(rules, length):  # a third, since that prediction is often high
        return True
    free = _free(rules)
    steps = bisect_left(range(length), bits, key=partial(bits_of_total, free))
    rules = rules.fitted(length)
    exact = length * BYTES_PER_FORMULA_STEP  # the work of exact counts, in bytes of a table
    if not needs_no_table(rules, length):
        exact = table_bytes(rules, length)
    return table_bytes(free.fitted(steps), steps) > min(exact // SEARCH_SLOWDOWN, SMALL_TABLE)


@small_cache(1024)
def is_deep_walk(rules: Rules, length: int, earlier: int, shared: int) -> bool:
    """Return ``is_deep`` for a walk whose index is not known yet.

    The walks whose indices have few bits all begin with the same ``shared`` steps. This one leaves
    them so many steps ``earlier``. So its index has more than ``FEW_BITS`` bits, and is predicted
    to be about the number of walks of that many steps.
    """
    if earlier <= 0:
        return False
    share = bits_of_total(rules, length) * earlier // shared
    predicted = min(share, bits_of_total(_free(rules), earlier))
    return is_deep(rules, length, max(predicted, FEW_BITS + 1))


def _free(rules: Rules) -> Rules:
    """Return the rules with no required number of arcs, blocks or singletons.

    Those numbers hold for a whole walk, and not for its last steps alone.
    """
    return rules.without_quota._replace(singletons=None)


def ending_length(rules: Rules, length: int, wanted: int | None) -> int:
    """Return how many of the last steps an iteration lists once, and shares among its members.

    These steps have some hundred walks, or fewer if only few members are ``wanted``.
    """
    steps = min((5 if rules.double else 7) + (rules.quota is not None), length // 2)
    return steps if wanted is None else min(steps, wanted.bit_length() // 2)


def is_worthwhile(spent: int, length: int, size: int, budget: int, build_cost: int) -> bool:
    """Return whether to build what only saves time: once repeated calls have cost as much.

    The calls so far have ``spent`` so many steps on formulas, for walks of the given ``length``.
    The build takes ``size`` bytes, and as long as ``build_cost`` such steps.
    """
    return spent > max(build_cost, LAZY_WALKS * (length + 1)) and size <= budget * OPTIONAL_SHARE


def length_to_build(rules: Rules, known: int, length: int) -> int:
    """Return the length to build for, if a build for ``known`` steps has turned out too short.

    The new one takes at least about twice the work, which grows like the length to the power
    rows + 2. So a loop over all n costs a few times its last call.
    """
    return max(
        length,
        int((known + QUICK_LENGTH // rules.rows**2) * 2 ** (1 / (min(rules.rows, 6) + 2))) + 1,
    )
