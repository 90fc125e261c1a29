"""A user's script, which must pass ``mypy --strict``."""

from collections.abc import Sequence
from typing import assert_type

import lazyncp
from lazyncp import Braid, Partition, braids, count, dual, from_tableau, partitions, to_tableau

for family in (partitions(4), braids(4)):
    assert_type(count(family), int)
    assert_type(lazyncp.distribution(family, "arcs"), dict[int, int])
    print(lazyncp.crossing_number(lazyncp.sample(family)))

members: Sequence[Partition] = partitions(6, blocks=3)[2:]
assert_type(dual(from_tableau(to_tableau(members[0]))), Partition)
assert_type(from_tableau(to_tableau(braids(3)[1])), Braid)
assert_type(from_tableau([(), (1,), ()], braid=True), Braid)

with lazyncp.progress():
    print([diagram.n for diagram in lazyncp.read("structures.ct", format="ct")])

assert_type(lazyncp.omega(1, 0, s=8), int)
assert_type(from_tableau(lazyncp.paper.algorithm_1(9, rng=1), braid=False), Partition)

assert_type(lazyncp.distribution(partitions(4, k=None), lambda p: p[0]), dict[tuple[int, ...], int])
assert_type(lazyncp.distribution(partitions(4), "block_sizes"), dict[tuple[int, ...], int])
print(lazyncp.distribution(partitions(4), ("blocks", lazyncp.crossing_number))[2, 1])
print(lazyncp.to_svg(to_tableau(members[0])), lazyncp.to_tikz(members[0], layout="circle"))

groups = partitions(12, k=None, allowed_sizes={3}, minima=range(1, 5))
assert_type(lazyncp.genus(Partition.from_labels("ABAB")), int)
assert_type(lazyncp.explain(groups, ("blocks", lazyncp.genus)), str)
