from lazyncp import partitions, sample
from lazyncp.diagrams.bijections import decode_conjugate
from lazyncp.diagrams.forms import walk_of


def test_pending_entries_keep_the_shape_of_the_given_walk():
    for k in 3, 5:
        walk = walk_of(sample(partitions(24, k=k), rng=3))[:12]
        _, pending = decode_conjugate(walk)
        for row in range(1, k):
            cells = sum((add == row) - (remove == row) for add, remove in walk)
            assert list(pending.values()).count(row) == cells
