from lazyncp import partitions, sample
from lazyncp.diagrams.forms import walk_of
from lazyncp.engine.bijections import decode


def test_pending_entries_keep_the_shape_of_the_given_walk():
    for k in 3, 5:
        walk = walk_of(sample(partitions(24, k=k), rng=3))[:12]
        _, pending = decode(walk, conjugated=True)
        for row in range(1, k):
            cells = sum((add == row) - (remove == row) for add, remove in walk)
            assert list(pending.values()).count(row) == cells
