import re
from collections import Counter

import pytest

from lazyncp import (
    Family,
    TooLargeError,
    count,
    distribution,
    explain,
    matchings,
    partitions,
    set_memory_budget,
)
from lazyncp.engine.methods import laws, tallies
from lazyncp.engine.methods.plan import Plan
from tests.definitions import STATISTICS

pytestmark = pytest.mark.tallies


def tally(family, names):
    return Counter(tuple(STATISTICS[name](member) for name in names) for member in family)


@pytest.mark.parametrize(
    "family",
    [
        partitions(22, regular=17),
        partitions(30, k=2, regular=26),
        matchings(40, k=5, regular=36),
        partitions(50, regular=44),  # a short search cannot count this one
        matchings(40, k=None, regular=20, perfect=True),  # and only that counts this one
        partitions(30, regular=26, allowed_sizes={1, 3}),
    ],
    ids=repr,
)
@pytest.mark.parametrize(
    "names",
    [("blocks", "singletons"), ("number_of_nestings", "arcs"), ("nesting_number", "singletons")],
)
def test_a_tiny_family_has_its_laws_and_explain_knows_that(family, names):
    assert re.search("distribution: (works|may work, by a search)", explain(family, names))
    assert distribution(family, names) == tally(family, names)


@pytest.mark.parametrize("predicted", [1, 2**20, 2**60])
def test_a_tiny_family_is_tallied_once_whatever_its_plan_predicts(predicted, monkeypatch):
    monkeypatch.setattr(laws, "whole_plan", lambda *a, **k: Plan("wrong", predicted, pytest.fail))
    expected = tally(family := partitions(22, regular=17), ["blocks"])
    assert distribution(family, ["blocks"]) == expected
    monkeypatch.setattr(Family, "__iter__", pytest.fail)
    assert distribution(family, ["blocks"]) == expected


def test_both_sides_of_the_limit_for_a_tiny_family(monkeypatch):
    for tiny, verdict in (202 * 46, "works, by a tally of 202"), (202 * 46 - 1, "should work"):
        monkeypatch.setattr(tallies, "TINY", tiny)
        assert f"distribution: {verdict}" in explain(partitions(6), "blocks")


def test_a_search_that_finds_too_many_members_rules_out_a_tally():
    assert "distribution: should work" in explain(partitions(14), "blocks")


def test_a_law_that_is_refused_in_advance_is_tallied_if_the_members_are_not_too_many():
    family, expected = partitions(9), distribution(partitions(9), "blocks")
    set_memory_budget(0)
    assert "distribution: works, by a tally of 19,095" in explain(family, "blocks")
    assert distribution(family, "blocks") == expected
    with pytest.raises(TooLargeError, match=r"could take .*samples\(family\).*explain"):
        distribution(partitions(16), "blocks")
    assert count(partitions(15)) < tallies.MOST_TALLIED < count(partitions(16))


def test_so_is_a_law_that_outgrows_the_budget(monkeypatch):
    def outgrow():
        raise TooLargeError

    monkeypatch.setattr(laws, "whole_plan", lambda *a, **k: Plan("wrong", 1, outgrow))
    assert distribution(partitions(9), ["blocks"]) == tally(partitions(9), ["blocks"])


@pytest.mark.slow
def test_a_tiny_family_of_long_walks_is_found_too():
    assert distribution(partitions(2000, regular=1998), ("crossing_number", "singletons")) == {
        (0, 2000): 1,
        (1, 1998): 3,
        (2, 1996): 1,
    }
