import pytest

from lazyncp import TooLargeError, count, distribution, partitions, sample
from lazyncp.engine.memo import searches
from lazyncp.engine.methods import emptiness
from lazyncp.engine.rules.automaton import Rules


@pytest.mark.parametrize("verb", [sample, count, lambda family: distribution(family, "blocks")])
def test_a_request_that_cannot_fit_does_not_wait_for_the_long_search(verb, monkeypatch):
    monkeypatch.setattr("lazyncp.engine.has_walks_slowly", lambda walks: pytest.fail("it waited"))
    with pytest.raises(TooLargeError, match=r"could take .*explain"):
        verb(partitions(866, k=8, regular=10, singletons=False))


def test_bool_and_a_request_that_fits_do_make_the_long_search(monkeypatch):
    monkeypatch.setattr("lazyncp.engine.has_walks_quickly", lambda walks: None)
    assert partitions(866, k=8, regular=3, singletons=False)
    assert count(partitions(20, k=4, regular=3, blocks=3)) == 1
    assert count(partitions(12, regular=2, allowed_sizes={3})) > 0
    assert count(partitions(7, k=2, regular=3, allowed_sizes={2, 1}, blocks=4)) == 0


@pytest.mark.parametrize(
    "family",
    [
        partitions(301, allowed_sizes={3}),
        partitions(61, allowed_sizes={1, 3}, singletons=False),
        partitions(300, allowed_sizes=range(1, 4), blocks=99),
        partitions(300, allowed_sizes={3}, minima=range(1, 100)),
        partitions(300, minima=range(2, 100)),
        partitions(300, maxima=range(1, 100)),
        partitions(300, minima=[1, 300], singletons=False),
        partitions(300, minima=[1, 2], blocks=3),
        partitions(300, block_sizes=[3] * 100, allowed_sizes={2, 4}),
        partitions(300, block_sizes=[299, 1], singletons=False),
        partitions(300, allowed_sizes=[]),
        partitions(300, allowed_sizes=[301]),
        partitions(300, k=2, regular=2, allowed_sizes={2}),
    ],
    ids=str,
)
def test_these_are_known_to_be_empty_without_a_search(family, monkeypatch):
    monkeypatch.setattr(Rules, "options", pytest.fail)
    assert (bool(family), count(family), list(family)) == (False, 0, [])
    assert distribution(family, "blocks") == {}


def test_conditions_that_are_too_tight_are_refused_after_bounded_work(monkeypatch):
    monkeypatch.setattr(emptiness, "_LONG_SEARCH", searches.SHORT_SEARCH)
    with pytest.raises(TooLargeError, match="neither a member nor a proof"):
        bool(partitions(60, regular=12, allowed_sizes={3}))
