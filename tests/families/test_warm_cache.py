"""The verbs in a random order on neighbouring families, with nothing cleared between them.

Neighbours share keys and builds in the cache. So a key that lacks a part shows here, and so does a
branch that only a stored value reaches.
"""

from itertools import permutations, product
from random import Random

import pytest
from more_itertools import take

from lazyncp import braids, cache_clear, matchings, nonnesting_partitions, partitions, samples
from lazyncp.engine.rules.automaton import Rules
from lazyncp.families.family import model_of
from tests import sweep
from tests.strategies import case


def neighbourhood(maker, **choices):
    """The arguments of some families, each with the list of values that it may take."""
    return pytest.param(maker, choices, id=f"{maker.__name__}: {', '.join(choices)}")


SIZES = [(1, 2, 3), (2, 3), (1, 3), (1, 2), (2, 3, 4), (3,)]

NEIGHBOURHOODS = [
    neighbourhood(partitions, n=[5, 6, 7], k=[2, 3, 4, None], regular=[1, 2, 3]),
    neighbourhood(partitions, n=[6, 7], k=[2, 3, None], regular=[1, 2], blocks=[2, 3, 4, 5]),
    neighbourhood(partitions, n=[6, 7], k=[3, None], max_nesting=[1, 2], singletons=[True, False]),
    neighbourhood(partitions, n=[6, 7], k=[2, None], allowed_sizes=SIZES, blocks=[None, 3, 4, 5]),
    neighbourhood(partitions, n=[6, 7], k=[2, 3], allowed_sizes=SIZES, regular=[1, 2]),
    neighbourhood(
        partitions, n=[7], k=[2, 3, None], block_sizes=[(3, 2, 2), (3, 3, 1), (2, 2, 2, 1)]
    ),
    neighbourhood(
        partitions,
        n=[7, 8],
        k=[2, 3, None],
        minima=[(1, 2, 4), (1, 2, 3), (1, 3, 4)],
        maxima=[None, (5, 6, 7), (4, 6, 7)],
        singletons=[True, False],
    ),
    neighbourhood(matchings, n=[6, 7, 8], k=[2, 3, None], regular=[1, 2, 4], arcs=[None, 2, 3]),
    neighbourhood(matchings, n=[6, 8], k=[2, 3, 4], perfect=[True, False], max_nesting=[None, 2]),
    neighbourhood(
        braids,
        n=[4, 5, 6],
        k=[2, 3, None],
        loops=[True, False],
        isolated=[True, False],
        arcs=[None, 3],
    ),
    neighbourhood(nonnesting_partitions, n=[6, 7], k=[2, 3, None], blocks=[None, 3, 4]),
]


@pytest.mark.parametrize(("maker", "choices"), NEIGHBOURHOODS)
@pytest.mark.slow
def test_walks_among_neighbours(maker, choices):
    """A large build hides a faulty key of a small one. So several walks each start from cold."""
    rng = Random(str(choices))
    for _ in range(4):
        cache_clear()
        arguments = {name: rng.choice(values) for name, values in choices.items()}
        for name in rng.choices(list(choices), k=15):
            arguments[name] = rng.choice(choices[name])
            sweep.run(rng.sample(sweep.CHECKS, 3), case(maker, **arguments), rng)


@pytest.mark.parametrize(("maker", "choices"), NEIGHBOURHOODS)
@pytest.mark.slow
def test_a_seed_gives_the_same_members_after_the_neighbours_as_from_cold(maker, choices):
    """A sampler that is tuned for a neighbour may still be uniform, but it draws other members."""
    rng = Random(1)
    drawn = ({name: rng.choice(values) for name, values in choices.items()} for _ in range(20))
    families = list(filter(None, (maker(**arguments) for arguments in drawn)))

    def members(family):
        is_plain = isinstance(model_of(family).rules, Rules)
        methods = ["auto", "halves"] if is_plain else ["auto"]
        return [take(3, samples(family, rng=1, method=method)) for method in methods]

    for family, warm in zip(families, list(map(members, families))):
        cache_clear()
        assert members(family) == warm, family


@pytest.mark.parametrize("maker", sweep.MAKERS)
@pytest.mark.parametrize("k", [2, 3, None])
@pytest.mark.slow
def test_the_values_of_a_keyword_in_turn(maker, k):
    """For each pair of keywords, one is fixed while the other goes up, or down, from cold."""
    rng, n = Random(1), 6
    for fixed, changing in permutations(sweep.keywords_of(maker), 2):
        for value, direction in product(sweep.values_of(fixed, n), [1, -1]):
            cache_clear()
            for other in sweep.values_of(changing, n)[::direction]:
                each = case(maker, n, k, **{fixed: value, changing: other})
                sweep.run([sweep.check_count], each, rng)


@pytest.mark.parametrize("maker", [partitions, nonnesting_partitions])
@pytest.mark.parametrize("first", sweep.CHECKS)
@pytest.mark.slow
def test_each_verb_after_each_other(maker, first):
    conditions = {"minima": (1, 2, 4)} if maker is partitions else {"blocks": 3}
    each, rng = case(maker, 6, 3, **conditions), Random(1)
    for second in sweep.CHECKS:
        cache_clear()
        sweep.run([first, second], each, rng)
