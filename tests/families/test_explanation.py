import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lazyncp import (
    TooLargeError,
    braids,
    cache_info,
    distribution,
    explain,
    matchings,
    nonnesting_partitions,
    partitions,
    set_memory_budget,
)
from lazyncp.engine.rules.automaton import Rules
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
        (partitions(5000, k=99), "sample", "works only if many .*; else it is refused, since .*"),
        (partitions(100, k=7), "sample", "should work, .*, or directly if many .*"),
        (partitions(10**400), "count", "refused, since n is above 1,000,000"),
        (partitions(10**7), LISTING, "refused, since n is .*"),
        (partitions(60, regular=4, allowed_sizes={3}), LISTING, "should work unless .* tight, .*"),
        (partitions(60, allowed_sizes={3}), LISTING, "works, by a search"),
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
        (partitions(30), "number_of_crossings", "refused, since it must be tallied"),
        (partitions(30)[:50], "blocks", "works, by a tally"),
        (partitions(7), "number_of_crossings", "works, by a tally"),
        (partitions(30), "blocks", "should work, by a table"),
        (partitions(3000, k=None, minima=[1, 2]), "blocks", "works, by a formula"),
        (partitions(99, allowed_sizes={3}), "blocks", "refused unless"),
    ],
    ids=str,
)
def test_the_verdict_on_a_law_is_what_distribution_does(family, statistic, verdict):
    assert verdicts(family, statistic)["distribution"].startswith(verdict)
    if verdict.startswith("refused"):
        with pytest.raises(TooLargeError, match=r"explain\(family, statistic\)|tallied"):
            distribution(family, statistic)
    else:
        assert distribution(family, statistic)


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
        assert re.search(
            "deep rank: |is empty", explain(maker(n, **options), "arcs" if n else None)
        )
    assert (cache_info().coefficients, cache_info().entries) == (0, {})
