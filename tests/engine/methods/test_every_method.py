"""Every method that offers a plan agrees with brute force, and not only the first of its list."""

import random
from collections import Counter
from contextlib import suppress
from functools import partial
from math import inf

import pytest
from hypothesis import assume, example, given, settings
from hypothesis import strategies as st
from more_itertools import take, unique_everseen

from lazyncp import Braid, braids, cache_clear, matchings, nonnesting_partitions, partitions
from lazyncp.engine.memo import searches
from lazyncp.engine.methods import counting, indexing, laws, sampling
from lazyncp.engine.methods.derivations import FIELDS
from lazyncp.engine.methods.plan import NoMethod
from lazyncp.engine.walks import ranking
from lazyncp.engine.walks.search import Search
from lazyncp.support.limits import GaveUp
from tests.definitions import STATISTICS
from tests.plain import plain_totals
from tests.strategies import case, plain_cases
from tests.uniformity import follows

pytestmark = pytest.mark.slow

OF_FIELD = {"rows": "crossing_number", "columns": "nesting_number", "sizes": "block_sizes"}
OF_FIELD |= {"crossings": "number_of_crossings", "nestings": "number_of_nestings"}
SAMPLERS = [*unique_everseen(m for choice in sampling.CHOICES.values() for m in choice.methods)]

# Among them, these families get a plan from every method.
EXAMPLES = [
    partial(case, partitions, 7, 3),
    partial(case, partitions, 7, 2),
    partial(case, partitions, 7, 2, blocks=3),
    partial(case, partitions, 6, 3, blocks=9),
    partial(case, partitions, 7, None),
    partial(case, partitions, 7, None, blocks=3),
    partial(case, partitions, 7, None, singletons=False),
    partial(case, partitions, 7, None, max_nesting=1),
    partial(case, partitions, 8, None, regular=3, blocks=5),
    partial(case, partitions, 8, 2, regular=7),
    partial(case, partitions, 8, None, regular=2, singletons=False),
    partial(case, matchings, 8, None, perfect=True),
    partial(case, matchings, 9, 2, regular=2),
    partial(case, matchings, 9, 3, regular=6),
    partial(case, braids, 6, 3, arcs=2),
    partial(case, nonnesting_partitions, 7, 3),
]


@pytest.fixture(autouse=True, scope="module")
def _thresholds_for_small_families():
    """Let the two methods that must try first serve the sizes that brute force can check."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(searches, "SHARE", 100)
        patch.setattr(sampling, "HALVES_SETUP_PER_STEP", 0)
        yield


def plans(methods, *request):
    """Yield each method that offers a plan, and the plan, with nothing memoized."""
    for method in methods:
        cache_clear()
        try:
            plan = method(*request)
        except NoMethod:  # it reduces to a law that only a tally can find
            continue
        if plan:
            yield method, plan


def check_counting(case):
    rules, length, _ = case.family._model.walks
    expected = plain_totals(rules, length)
    assert expected[-1] == len(case.members)
    for method, plan in plans(counting.METHODS, rules.fitted(length), length):
        assert plan.run(length) == expected[-1], method
        cache_clear()
        assert list(map(plan.run, range(length + 1))) == expected, method
        yield method


def check_indexing(case, position=17):
    model, members = case.family._model, case.members
    (rules, length, _), size = model.walks, len(members)
    position %= size
    walk = model.walk(members[position])
    for backward, index in (False, position), (True, size - 1 - position):
        search = Search(searches.completions_for(rules, length), length, backward=backward)
        assert (search.index_of(walk), search.walk_at(index)) == (index, walk)
        assert (search.walk_at(size), search.count_up_to(inf)) == (None, size)
    for method, plan in plans(indexing.METHODS, rules.fitted(length), length):
        assert ranking.walk_at(plan.run(), position) == walk, method
        assert ranking.rank_of(plan.run(), walk) == position, method
        yield method


def check_law(case, fields):
    model = case.family._model
    rules = model.walks.rules.conjugate if model.form.conjugated else model.walks.rules
    statistics = [STATISTICS[OF_FIELD.get(field, field)] for field in fields]
    tally = Counter(tuple(each(member) for each in statistics) for member in case.members)
    for method, plan in plans(laws.METHODS, rules.simplified(model.length), model.length, fields):
        assert dict(plan.run()) == tally, method
        yield method


def check_sampling(case):
    model, members = case.family._model, case.members
    # In a large family, the members are pooled by their position.
    pool = {member: i % 40 for i, member in enumerate(members)}
    law = {i: size / len(members) for i, size in Counter(pool.values()).items()}
    for method, plan in plans(SAMPLERS, *model.walks[:2]):
        with suppress(GaveUp):
            links = plan.run(random.Random(1).getrandbits, model.form.conjugated)
            drawn = take(min(10 * len(members), 400), map(model.form.assemble, links))
            assert set(drawn) <= pool.keys(), method
            assert len(members) == 1 or follows(map(pool.get, drawn), law), method
            yield method


def fields_of(case):
    is_braid = isinstance(case.candidates[0], Braid)
    return [
        field for field in FIELDS if not (is_braid and field in ["singletons", "sizes", "genus"])
    ]


@given(plain_cases())
@settings(max_examples=120)
def test_every_count_is_that_of_brute_force(case):
    assert list(check_counting(case))


@given(plain_cases(), st.integers(0, 10**4))
@settings(max_examples=120)
@example(case(partitions, 0, 3), 0)
def test_every_index_is_a_position_in_the_list(case, position):
    assume(case.members)
    assert list(check_indexing(case, position))


@given(plain_cases(), st.data())
@settings(max_examples=150)
def test_every_law_is_the_tally_of_the_members(case, data):
    assume(case.members and case.family.n)
    chosen = data.draw(st.sets(st.sampled_from(fields_of(case)), max_size=3))
    offered = list(check_law(case, tuple(field for field in FIELDS if field in chosen)))
    assert offered or not chosen <= {"rows", "columns", "arcs", "singletons"}


@given(plain_cases())
@settings(max_examples=40)
def test_every_sampler_is_uniform(case):
    assume(case.members)
    assert list(check_sampling(case))


def test_each_method_is_checked_on_some_family():
    checked = set()
    for each in (make() for make in EXAMPLES):
        checked.update(check_counting(each))
        if each.members:
            checked.update(check_indexing(each), check_sampling(each))
            for fields in (), *zip(fields_of(each)), ("arcs", "singletons"):
                checked.update(check_law(each, fields) if set(fields) <= {*fields_of(each)} else ())
    assert checked == {*counting.METHODS, *indexing.METHODS, *laws.METHODS, *SAMPLERS}


def test_the_law_catches_a_wrong_rank_and_a_biased_sampler(monkeypatch):
    monkeypatch.setattr(ranking, "rank_of", lambda *arguments: 0)
    with pytest.raises(AssertionError, match="by_reflection"):
        list(check_indexing(case(partitions, 6, 3)))
    monkeypatch.setattr(sampling.unbounded, "draw_urns", lambda n, bits: n)
    with pytest.raises(AssertionError, match="by_urns"):
        list(check_sampling(case(partitions, 5, None)))
