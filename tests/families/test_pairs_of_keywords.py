"""Every pair of a family's keywords, for each k and for even and odd n, against brute force."""

from itertools import combinations, product
from random import Random

import pytest

import lazyncp
from lazyncp import Family, braids, cache_clear, matchings, nonnesting_partitions, partitions
from tests import sweep
from tests.strategies import MEETS, case

SIZES = {
    partitions: [1, 2, 7, 8],
    matchings: [0, 1, 8, 9],
    braids: [0, 1, 6, 7],
    nonnesting_partitions: [0, 1, 7, 8],
}


def options_of(maker, n):
    """Yield no keyword, each value of one, and each pair of values of two."""
    for number in 0, 1, 2:
        for keywords in combinations(sweep.keywords_of(maker), number):
            for values in product(*(sweep.values_of(keyword, n) for keyword in keywords)):
                yield dict(zip(keywords, values))


def test_each_keyword_of_each_family_has_a_definition_and_test_values():
    public = (getattr(lazyncp, name) for name in lazyncp.__all__)
    returned = {each: getattr(each, "__annotations__", {}).get("return") for each in public}
    makers = {each for each, kind in returned.items() if getattr(kind, "__origin__", 0) is Family}
    assert makers == set(sweep.MAKERS) == set(SIZES)
    for keyword in {keyword for maker in makers for keyword in sweep.keywords_of(maker)}:
        assert keyword in MEETS
        assert sweep.values_of(keyword, 8)


@pytest.mark.parametrize(
    ("maker", "n", "k"),
    [(maker, n, k) for maker in SIZES for n in SIZES[maker] for k in sweep.values_of("k", n)],
)
@pytest.mark.slow
def test_every_pair_is_counted_and_a_share_gets_every_verb(maker, n, k):
    rng = Random(f"{maker.__name__} {n} {k}")
    for options in options_of(maker, n):
        each = case(maker, n, k, **options)
        cache_clear()
        # An empty family has little to check, and a large one takes long.
        share = 0.1 if 0 < len(each.members) < 500 else 0.01
        checks = rng.sample(sweep.CHECKS, len(sweep.CHECKS))
        sweep.run(checks if rng.random() < share else [sweep.check_count], each, rng)


def test_the_check_of_samples_catches_a_sampler_that_leaves_members_out(monkeypatch):
    each = case(partitions, 7, 3, blocks=3)
    monkeypatch.setattr(sweep, "samples", lambda f, **options: lazyncp.samples(f[60:], **options))
    with pytest.raises(AssertionError, match="is_uniform"):
        sweep.check_samples(each, Random(1))
