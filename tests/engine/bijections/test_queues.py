import pytest

from lazyncp import partitions, sample
from lazyncp.diagrams.forms import links_of, walk_of
from lazyncp.engine.bijections import bumping, conjugate, height, queues
from tests.definitions import all_braids


def test_the_queues_encode_like_row_insertion():
    for braid in all_braids(7):
        flipped = conjugate(bumping.encode(links_of(braid), most_rows=99))
        assert queues.encode(links_of(braid)) == (flipped if height(flipped) <= 2 else None)


@pytest.mark.parametrize(
    "seed", [0, *(pytest.param(s, marks=pytest.mark.slow) for s in range(1, 20))]
)
def test_the_queues_decode_like_row_insertion(seed):
    walk = walk_of(sample(partitions(400), rng=seed, method="halves"))
    links = bumping.decode(conjugate(walk))[0]
    assert queues.decode(walk) == (links, {})
    assert queues.encode(links) == walk
