"""The methods that find the walk at an index, and the index of a walk.

An index counts from 0 at the first walk, or from −1 at the last. There are two ways to find one:

- A *search* counts only the walks before the index. That is quick if the index has few digits.
- *Exact counts* give the number of ways to finish a walk from each state. They find any index, but
  may be expensive to get. ``METHODS``, at the end, lists their sources.

Both give the same answer, and ``_by_search_or_counts`` chooses between them. The ``run`` of a plan
takes no argument, and returns the counts for following one walk.

Each method gets rules that are **simplified and then fitted**. The family has simplified them, so
that there are few states. ``plan_for`` fits them, so that a bound that is too large to matter does
not hide a formula.
"""

from bisect import bisect_left
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from itertools import compress
from operator import ne
from typing import TypeVar

from lazyncp.engine.counts.base import Branches, Counts
from lazyncp.engine.counts.closed import reflection, secondary
from lazyncp.engine.counts.closed.lattices import lattice_for
from lazyncp.engine.counts.prediction import bits_of_total, chain_bytes, table_bytes, table_work
from lazyncp.engine.memo import builds, searches
from lazyncp.engine.memo.coefficients import MEMOS
from lazyncp.engine.memo.store import DEFAULT_BUDGET, STORE
from lazyncp.engine.methods import counting
from lazyncp.engine.methods.plan import Plan, Walks, first_plan
from lazyncp.engine.rules.automaton import Move, Rules
from lazyncp.engine.walks import ranking
from lazyncp.engine.walks.search import Search
from lazyncp.engine.work import UNLIMITED, Work, work_to_build
from lazyncp.support import limits
from lazyncp.support.caches import small_cache
from lazyncp.support.limits import GaveUp, TooLargeError

T = TypeVar("T")
Goal = TypeVar("Goal", int, list[Move])

FEW_BITS = 11
"""An index of at most this many bits is quick to search for, so no prediction refuses it."""


def walk_at(walks: Walks, index: int) -> list[Move]:
    """Return the walk at an index, or raise ``IndexError``."""

    def by_counts() -> list[Move]:
        plan = plan_for(walks.rules, walks.length)
        plan.check(walks.n)  # a refusal comes before the count, and an IndexError before the build
        rank = range(counting.total(walks.rules, walks.length))[index]
        return ranking.walk_at(plan.run(), rank)

    distance = index if index >= 0 else ~index
    walk = _by_search_or_counts(walks, index < 0, Search.walk_at, distance, by_counts)
    if walk is None:
        raise IndexError(index)
    return walk


def index_of(walks: Walks, walk: list[Move], from_end: bool) -> int:
    """Return the index of a walk, counted from the first walk or from the last."""

    def by_counts() -> int:
        rank = ranking.rank_of(exact_counts(walks), walk)
        return counting.total(walks.rules, walks.length) - 1 - rank if from_end else rank

    distance = _by_search_or_counts(walks, from_end, Search.index_of, walk, by_counts)
    return ~distance if from_end else distance


def capped_total(walks: Walks, cap: int) -> int:
    """Return the number of walks, or ``cap`` if there are more."""
    total = partial(counting.total, walks.rules, walks.length)
    return min(_by_search_or_counts(walks, False, Search.count_up_to, cap, total), cap)


def exact_counts(walks: Walks) -> Counts:
    """Return the exact counts for following one walk, or raise ``TooLargeError``."""
    return plan_for(walks.rules, walks.length).carry_out(n=walks.n)


def _by_search_or_counts(
    walks: Walks,
    backward: bool,
    question: Callable[[Search, Goal], T],
    goal: Goal,
    by_counts: Callable[[], T],
) -> T:
    """Return ``question(search, goal)`` or ``by_counts()``, whichever is likely to be quicker.

    ``goal`` is the index or the walk that is asked about. The search runs without a limit only if
    the counts do not fit the budget, and if it is not predicted to pass the budget itself.
    """
    rules, length, n = walks
    counts = plan_for(rules, length)
    if counts.is_ready():
        return by_counts()

    def search(work: Work) -> T:
        return searches.ask(rules, length, backward, work, question, goal)

    if counts.fits(n):
        try:
            return _search_then_count(search, _head_start(walks, goal, counts), by_counts)
        except TooLargeError:  # the counts were predicted to fit, but do not
            if _is_hopeless_search(walks, backward, goal):
                raise
    elif _is_hopeless_search(walks, backward, goal):
        # The family may be tiny, so it gets a short search before the counts refuse it.
        return _search_then_count(search, searches.SHORT_SEARCH, by_counts)
    return search(UNLIMITED)


def _search_then_count(search: Callable[[Work], T], work: Work, by_counts: Callable[[], T]) -> T:
    """Return the answer of the search, or that of the counts if it runs out of work or memory."""
    with suppress(GaveUp, TooLargeError):
        return search(work)
    return by_counts()  # the search is freed by now, so the counts may have the whole budget


def _head_start(walks: Walks, goal: Goal, counts: Plan[Counts]) -> Work:
    """Return the work that a search may do before it gives way to counts that fit the budget."""
    share = Work(searches.SHARE * counts.work)
    if share > searches.SHORT_SEARCH and _may_pass_the_total(walks, goal):
        return searches.SHORT_SEARCH
    return share


def _may_pass_the_total(walks: Walks, goal: Goal) -> bool:
    """Return whether an index may be out of range.

    A search would have to count the whole family to find that out, and ``count`` is much quicker.
    The predicted bits of the total can be three times too high, so this allows for that.
    """
    if not isinstance(goal, int):
        return False
    return 3 * goal.bit_length() > bits_of_total(walks.rules, walks.length)


def _is_hopeless_search(walks: Walks, backward: bool, goal: Goal) -> bool:
    """Return whether a search for an index or a walk is predicted to pass the memory budget.

    The first walks of a family differ only in their last steps. Say that it takes s steps to make
    as many different endings as the index says. The search must then explore all the states of the
    last s steps. So it holds at least as much as the table for walks of s steps would.
    """
    bits = goal.bit_length() if isinstance(goal, int) else _predicted_bits(walks, goal, backward)
    if bits <= FEW_BITS:
        return False
    steps = steps_for_bits(walks.rules, walks.length, bits)
    return is_far_too_large(table_bytes(_without_quota_or_singletons(walks.rules), steps))


def steps_for_bits(rules: Rules, length: int, bits: int) -> int:
    """Return about how many steps it takes to make 2^bits different endings, or else ``length``."""
    return bisect_left(
        range(length), bits, key=partial(bits_of_total, _without_quota_or_singletons(rules))
    )


def is_far_too_large(size: int) -> bool:
    """Return whether a search is refused if it is predicted to hold ``size`` bytes.

    That prediction is rough. So it never refuses what would fit the default budget, even if the
    user has set a smaller one.
    """
    return size > max(STORE.budget, DEFAULT_BUDGET)


def _predicted_bits(walks: Walks, walk: list[Move], from_end: bool) -> int:
    """Return about how many bits the index of a walk has, without finding that index.

    The earlier a walk first differs from the first walk, the larger is its index. Say that the walk
    with the index 2^FEW_BITS first differs from the first walk at step 90, and that the given walk
    does so at step 60. The given walk then has 30 more steps to choose freely. One estimate is that
    its index has 30 / 90 of the bits of the total. Another is the bits of the number of walks of 30
    steps. This returns the lower of the two.
    """
    outermost, shared = _outermost_walk(walks, from_end)
    if (earlier := shared - shared_steps(walk, outermost)) <= 0:
        return 0
    share = bits_of_total(walks.rules, walks.length) * earlier // shared
    return min(share, bits_of_total(_without_quota_or_singletons(walks.rules), earlier))


@small_cache(16)
def _outermost_walk(walks: Walks, from_end: bool) -> tuple[list[Move], int]:
    """Return the first walk, and how many steps at its beginning the first 2^FEW_BITS all share.

    With ``from_end``, do the same for the last walks.
    """
    few = capped_total(walks, 2**FEW_BITS - 1)
    outermost, inner = (walk_at(walks, ~i if from_end else i) for i in (0, few - 1))
    return outermost, shared_steps(outermost, inner)


def shared_steps(one: list[Move], other: list[Move]) -> int:
    """Return the number of steps at the beginning in which two walks of one length agree."""
    return next(compress(range(len(one)), map(ne, one, other)), len(one))


def _without_quota_or_singletons(rules: Rules) -> Rules:
    """Return the rules with no required number of arcs, blocks or singletons.

    Those numbers hold for a whole walk, and not for its last steps alone.
    """
    return rules.without_quota._replace(singletons=None)


# The sources of exact counts


@small_cache(256)
def plan_for(rules: Rules, length: int) -> Plan[Counts]:
    """Return the first plan that ``METHODS`` offers."""
    return first_plan(METHODS, rules.fitted(length), length)


def by_reflection(rules: Rules, length: int) -> Plan[Counts] | None:
    """With k ≤ 3, short arcs allowed and no restriction, the counts have the paper's formulas."""
    if not (lattice := lattice_for(rules)):
        return None
    along_path = partial(reflection.branches_along_path, rules, length, lattice)
    return _until_a_table("formulas", 0, rules, length, lambda: along_path(MEMOS[lattice].reader()))


def by_secondary_structures(rules: Rules, length: int) -> Plan[Counts] | None:
    """One row with a gap of 2 has formulas too."""
    if rules._replace(double=True) != Rules(rows=1, gap=2):
        return None
    along_path = partial(secondary.branches_along_path, rules, STORE.record_counts)
    return _until_a_table("formulas", 0, rules, length, along_path)


def by_chain(rules: Rules, length: int) -> Plan[Counts] | None:
    """With short arcs allowed and no bound that binds, the chain gives the count of any state."""
    if rules.gap > 1 or rules.can_bind(length):
        return None
    chain, size = builds.chain(rules, length), chain_bytes(rules, length)
    plan = _until_a_table("the chain", size, rules, length, lambda: chain.get(length).branches)
    return plan._replace(is_ready=lambda: plan.is_ready() or chain.stored(length))


def by_table(rules: Rules, length: int) -> Plan[Counts]:
    """The table serves any rules."""
    table, start = builds.table(rules, length), rules.start

    def run() -> Counts:
        return Counts(start, length, table.get(length).branches)

    size, work = table.predict(length), table_work(rules, length)
    is_ready = partial(table.stored, length)
    return Plan("the table", size, run, limit=limits.PATH, work=work, is_ready=is_ready)


def _until_a_table(
    name: str, size: int, rules: Rules, length: int, along_path: Callable[[], Branches]
) -> Plan[Counts]:
    """Return a plan that takes its counts from ``along_path``, until a table becomes worthwhile.

    In a loop of many calls, the table is quicker than any formula.
    """
    table, start = builds.table(rules, length), rules.start

    def run() -> Counts:
        built = table.if_worthwhile(length)
        return Counts(start, length, built.branches if built else along_path())

    work = max(work_to_build(size), Work(length * builds.FORMULA_STEP))
    is_ready = partial(table.stored, length)
    return Plan(name, size, run, limit=limits.PATH, work=work, is_ready=is_ready)


METHODS: list[Callable[[Rules, int], Plan[Counts] | None]] = [
    by_reflection,
    by_secondary_structures,
    by_chain,
    by_table,
]
