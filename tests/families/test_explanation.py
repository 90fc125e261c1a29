import re
from itertools import count, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lazyncp import (
    TooLargeError,
    braids,
    cache_info,
    distribution,
    engine,
    explain,
    matchings,
    nonnesting_partitions,
    partitions,
    set_memory_budget,
)
from lazyncp.engine.methods import tallies
from lazyncp.engine.methods.conditioned import counting as conditioned_counting
from lazyncp.engine.methods.conditioned import searching
from lazyncp.engine.rules.automaton import Rules
from tests import sweep
from tests.definitions import STATISTICS
from tests.families.test_pairs_of_keywords import options_of as pairs_of_keywords
from tests.strategies import options_of

LISTING = "iteration, and ranks near either end"


def verdicts(*arguments):
    lines = explain(*arguments).splitlines()[1:]
    return dict(line.strip().split(": ", 1) for line in lines if ": " in line)


@pytest.mark.parametrize(
    ("family", "verb", "verdict"),
    [
        (partitions(5000), "count", "works, by a formula"),
        (partitions(5000), "sample", 'works, by the sampler "rejection"'),
        (partitions(5000, k=None), "sample", "works, by a direct construction"),
        (
            partitions(100, k=4),
            "count",
            r"should work, by a table of counts, in [\d.]+ .iB or more",
        ),
        (partitions(2000, k=4), "count", r"refused, since it would need [\d.]+ GiB or more"),
        (
            partitions(900, k=4),
            "count",
            "refused unless the family is tiny, since it would need .*",
        ),
        (partitions(5000, k=99), "sample", "may work, if many .*; else it is refused, since .*"),
        (partitions(100, k=7), "sample", "should work, .*, or directly if many .*"),
        (partitions(10**400), "count", "refused, since n is above 1,000,000"),
        (partitions(10**7), LISTING, "refused, since n is .*"),
        (partitions(200, k=8), "sample", "may work, if many .*"),
        (partitions(12_000, allowed_sizes={3}), LISTING, "may work, by a search, .*"),
        (partitions(12, allowed_sizes={3}), "count", "may work, by a search, .*"),
        (partitions(99, allowed_sizes={3}), "deep rank", "refused, since it would need .*"),
        (partitions(99, k=2, allowed_sizes={2, 3}), "count", "should work, by a table .*"),
        (partitions(99, k=None, minima=[1, 5]), "sample", "works, by a direct construction"),
    ],
    ids=str,
)
def test_each_line_begins_with_its_verdict(family, verb, verdict):
    assert re.fullmatch(verdict, verdicts(family)[verb])


def test_the_verdicts_follow_the_budget_and_describe_the_whole_family():
    assert verdicts(partitions(900, k=4)[5:]) == verdicts(partitions(900, k=4))
    assert explain(partitions(900, k=4)[5:]).endswith("about the whole family.")
    set_memory_budget(2**40)
    assert "refused" not in explain(partitions(900, k=4))
    assert explain(partitions(9)).endswith("The memory budget is 1 TiB.")


@pytest.mark.parametrize(
    "family", [partitions(301, allowed_sizes={3}), matchings(901, perfect=True)]
)
def test_a_family_that_is_plainly_empty_says_so(family):
    assert "is empty" in explain(family, "arcs")
    assert verdicts(family) == {}


@pytest.mark.parametrize(
    ("family", "statistic", "verdict"),
    [
        (partitions(3000), "blocks", "refused, since it would need"),
        (partitions(300, k=None), ("crossing_number", len), "refused unless"),
        (partitions(30), "genus", "refused, since it must be tallied"),
        (partitions(80), "number_of_crossings", "refused, since it would need"),
        (partitions(16), "number_of_crossings", "should work, by a table"),
        (partitions(30_000), "blocks", "refused, since"),
        (partitions(30)[:50], "blocks", "works, by a tally"),
        (partitions(7), "number_of_crossings", "works, by a tally"),
        (partitions(30), "blocks", "should work, by a table"),
        (partitions(3000, k=None, minima=[1, 2]), "blocks", "works, by a formula"),
        (partitions(99, allowed_sizes={3}), "blocks", "refused unless"),
    ],
    ids=str,
)
@pytest.mark.tallies
def test_the_verdict_on_a_law_is_what_distribution_does(family, statistic, verdict):
    assert verdicts(family, statistic)["distribution"].startswith(verdict)
    if verdict.startswith("refused"):
        with pytest.raises(TooLargeError, match=r"explain\(family, statistic\)|tallied"):
            distribution(family, statistic)
    else:
        assert distribution(family, statistic)


UNKNOWN = "may work, by a tally, if there are at most 1,000,000,000 members"
TOO_MANY = "refused, since it must be tallied, and there are more than 1,000,000,000 members"


@pytest.mark.parametrize(
    ("family", "verdict"),
    [
        (matchings(16), "works, by a tally of 19,831,101 members"),
        (matchings(16)[5:-5:2], "works, by a tally of 9,915,546 members"),
        (partitions(10_000)[-1:], "works, by a tally of 1 member"),
        (partitions(5)[99:], "works, by a tally of 0 members"),
        (partitions(10_000)[5:], TOO_MANY),
        (
            partitions(15, k=None, allowed_sizes={1, 2, 3}),
            "works, by a tally of 341,185,496 members",
        ),
        (partitions(300, k=None, allowed_sizes={1, 2, 3}), TOO_MANY),
        (partitions(153, k=50, allowed_sizes={1, 2}), TOO_MANY),
        (
            partitions(99, k=2, allowed_sizes={3})[10**20 : 10**20 + 5],
            "may work, by a tally of 5 members",
        ),
        (
            partitions(99, k=2, allowed_sizes={3})[: 10**20 + 1 : 10**20],
            "may work, by a tally of 2 members",
        ),
        (partitions(1000, regular=4, blocks=100), UNKNOWN),
        (partitions(1000, regular=4, blocks=100)[:5], UNKNOWN),
        (partitions(2000, k=4)[: 10**900], UNKNOWN),
        (partitions(9999, allowed_sizes={3}), UNKNOWN),
        (partitions(3000, k=None, allowed_sizes=range(1, 2000)), UNKNOWN),
        (
            partitions(2 * 10**6)[5:],
            "refused, since it must be tallied, and the members cannot be listed",
        ),
    ],
    ids=lambda value: "" if isinstance(value, str) else str(value),
)
def test_a_tally_is_judged_with_little_work(family, verdict, monkeypatch):
    looked, options = count(), Rules.options

    def counted_options(*arguments):
        assert next(looked) < 6000
        return options(*arguments)

    monkeypatch.setattr(Rules, "options", counted_options)
    assert verdicts(family, "genus")["distribution"] == verdict


@pytest.mark.tallies
def test_a_tiny_family_is_tallied_though_its_law_has_a_costly_method():
    family = partitions(100, k=8, regular=97, allowed_sizes={1, 2})
    assert verdicts(family, "block_sizes")["distribution"] == "works, by a tally of 15 members"
    assert distribution(family, "block_sizes") == {
        (2,) * arcs + (1,) * (100 - 2 * arcs): members for arcs, members in enumerate([1, 6, 7, 1])
    }


@pytest.mark.parametrize("n", [0, 1, 2, 3, 10**12])
@pytest.mark.parametrize("maker", sweep.MAKERS)
@pytest.mark.parametrize("tiny", [0, 500_000])
@pytest.mark.slow
def test_every_family_gets_a_verdict_on_every_statistic(maker, n, tiny, monkeypatch):
    monkeypatch.setattr(tallies, "TINY", tiny)
    names = list(STATISTICS)[: 5 if maker is braids else None]
    for options, k in product(pairs_of_keywords(maker, min(n, 5)), [2, None]):
        if "block_sizes" in options and n > 5:
            options = options | {"block_sizes": (n - 5, *options["block_sizes"])}
        family = maker(n, k=k, **options)
        for statistic in names if len(options) < 2 else [names, names[-3:]]:
            text = explain(family, statistic)
            assert "is empty" in text or re.search("distribution: (works|should|may|refused)", text)


@pytest.mark.parametrize("k", [2, 3, None])
def test_one_element_without_singletons_is_known_to_be_empty(k):
    assert "is empty" in explain(partitions(1, k=k, singletons=False), "block_sizes")


LIMITS = {"count": 10**6, "sample": 10**7, "deep rank": 200_000, LISTING: 10**6}


@pytest.mark.parametrize(("line", "limit"), [*LIMITS.items(), ("distribution", 10**6)])
def test_each_line_is_refused_from_just_above_its_own_limit(line, limit):
    at, above = (verdicts(partitions(n, k=2), "genus")[line] for n in (limit, limit + 1))
    assert at.startswith(("works", "may work"))
    assert above == f"refused, since n is above {limit:,}"


def test_a_plan_is_refused_from_just_above_the_budget():
    size = engine.COUNT.plan_for(partitions(3000, k=None)._model.walks).bytes
    for budget, verdict in (size, "should work"), (size - 1, "refused, since it would need"):
        set_memory_budget(budget)
        assert verdicts(partitions(3000, k=None))["count"].startswith(verdict)


def test_a_tally_is_refused_from_just_above_its_limit():
    at, above = (partitions(30)[: 10**9 + more] for more in (0, 1))
    assert verdicts(at, "genus")["distribution"] == "works, by a tally of 1,000,000,000 members"
    assert verdicts(above, "genus")["distribution"] == TOO_MANY


def test_no_choice_depends_on_the_names_that_users_see(monkeypatch):
    monkeypatch.setattr(searching, "BY_SEARCH", "looking")
    family = partitions(12, allowed_sizes={3})
    assert verdicts(family)["count"].startswith("may work, by looking")
    assert conditioned_counting.formula_for(family._model.walks) is None


def test_bad_arguments():
    with pytest.raises(TypeError, match="expected a family"):
        explain(10)
    with pytest.raises(ValueError, match="must be one of 'blocks'"):
        explain(partitions(5, blocks=9), "size")


NUMBERS = st.sampled_from([1, 2, 3, 4, 30, 400, 5000, 10**6, 10**400])


@given(st.sampled_from([partitions, matchings, braids, nonnesting_partitions]), st.data())
@pytest.mark.slow
def test_explain_does_no_work_on_any_family(maker, data):
    n = data.draw(st.just(0) | NUMBERS)
    numbers = NUMBERS.map(lambda number: number + 1)
    flags = "singletons", "perfect", "loops", "isolated"
    options = {
        name: data.draw(st.booleans() if name in flags else numbers)
        for name in options_of(maker, 0)
        if data.draw(st.booleans())
    }
    if maker is partitions and data.draw(st.booleans()):
        options["allowed_sizes"] = data.draw(st.sampled_from([{3}, range(1, 3), range(2, n, 2)]))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Rules, "after", pytest.fail)
        lines = verdicts(family := maker(n, **options))
    assert "deep rank" in lines or "is empty" in explain(family)
    listed = re.findall(r"^    (\w[a-z ]*)\n        \S", explain.__doc__, re.MULTILINE)
    assert all(re.match(f"({'|'.join(listed)})(,| unless)", line) for line in lines.values())
    assert (cache_info().coefficients, cache_info().entries) == (0, {})
