from itertools import product

import numpy
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lazyncp import Braid, Partition, crossing_number, number_of_crossings, partitions, sample
from tests import definitions
from tests.definitions import all_partitions, any_braid, any_partition, crossings, nestings

triples = st.integers(0, 12).flatmap(lambda n: st.tuples(*[any_partition(n, n)] * 3))
noncrossing = any_partition().map(Partition.noncrossing_closure)


def refines(p, q):
    return all(any(set(block) <= set(larger) for larger in q) for block in p)


def canonical(p):
    """Operations skip the constructor, so compare with what it makes."""
    return type(p) is Partition and tuple(p) == tuple(Partition(p))


@pytest.mark.parametrize("n", range(5))
def test_the_lattice_by_its_definition(n):
    everything = all_partitions(n)
    for p, q in product(everything, repeat=2):
        below = [r for r in everything if refines(r, p) and refines(r, q)]
        above = [r for r in everything if refines(p, r) and refines(q, r)]
        assert p.refines(q) == refines(p, q)
        assert (p.meet(q), p.join(q)) == (min(below, key=len), max(above, key=len))


@pytest.mark.parametrize("n", range(8))
@pytest.mark.slow
def test_the_closure_by_its_definition(n):
    candidates = sorted(definitions.partitions(n, k=2), key=len, reverse=True)
    for p in all_partitions(n):
        assert p.noncrossing_closure() == next(q for q in candidates if refines(p, q))


@pytest.mark.parametrize("n", range(6))
def test_the_complement_is_the_coarsest_partition_between_the_elements(n):
    def interleaved(p, q):
        return Partition([[2 * i - odd for i in b] for odd, r in enumerate([q, p]) for b in r])

    for p in definitions.partitions(n, k=2):
        fitting = [q for q in all_partitions(n) if crossings(interleaved(p, q)) < 2]
        assert p.kreweras_complement() == min(fitting, key=len)


def test_a_crossing_partition_has_no_complement():
    for p in set(all_partitions(6)) - definitions.partitions(6, k=2):
        with pytest.raises(ValueError, match="noncrossing"):
            p.kreweras_complement()


@given(triples)
def test_the_laws_of_a_lattice(triple):
    p, q, r = triple
    for one, other in (Partition.meet, Partition.join), (Partition.join, Partition.meet):
        assert canonical(one(p, q))
        assert (one(p, q), one(p, other(p, q))) == (one(q, p), p)
        assert one(one(p, q), r) == one(p, one(q, r))
    assert p.refines(q) == (p.join(q) == q) == refines(p, q)
    closure = p.noncrossing_closure()
    assert canonical(closure)
    assert (crossings(closure) < 2, p.refines(closure)) == (True, True)
    assert closure.refines(p.join(q).noncrossing_closure())


@given(noncrossing)
def test_the_laws_of_the_complement(p):
    complement = p.kreweras_complement()
    assert canonical(complement)
    assert len(p) + len(complement) == p.n + (p.n > 0)
    assert complement.kreweras_complement() == p.rotate(-1)


@given(any_partition(), st.integers(-30, 30))
def test_rotating_and_reflecting_move_each_element(p, steps):
    n = p.n
    assert p.rotate(steps) == Partition([[(i + steps - 1) % n + 1 for i in block] for block in p])
    assert p.reflect() == Partition([[n + 1 - i for i in block] for block in p])
    assert p.rotate() == p.rotate(numpy.int64(1)) == p.reflect().rotate(-1).reflect()
    assert (p.minima, p.maxima) == tuple(tuple(sorted(map(end, p))) for end in (min, max))
    assert p.block_sizes == definitions.STATISTICS["block_sizes"](p)
    if crossings(p) < 2 or max(p.block_sizes) <= 2:
        assert max(crossings(p.rotate(steps)), 1) == max(crossings(p), 1)


def test_rotating_can_change_the_crossing_number():
    assert any(crossing_number(p) == 3 != crossing_number(p.rotate()) for p in all_partitions(7))


@given(any_braid())
def test_the_mirror_image_of_a_braid(b):
    image = b.reflect()
    assert image == Braid(b.n, [(b.n + 1 - j, b.n + 1 - i) for i, j in b.arcs])
    assert (type(image), image.reflect()) == (Braid, b)
    assert (number_of_crossings(image), nestings(image)) == (number_of_crossings(b), nestings(b))


@pytest.mark.parametrize("method", [Partition.refines, Partition.meet, Partition.join])
def test_the_other_partition_may_be_plain_and_must_have_the_same_size(method):
    p = Partition([[1, 3], [2]])
    assert method(p, [{2, 3}, {1}]) == method(p, Partition([[1], [2, 3]]))
    with pytest.raises(ValueError, match="n = 3 and 2"):
        method(p, [[1, 2]])
    with pytest.raises(TypeError, match="expected a partition"):
        method(p, Braid(3, []))
    with pytest.raises(TypeError, match="steps must be an integer"):
        p.rotate(1.0)


def test_long_chains_need_no_recursion():
    p = sample(partitions(5000, k=None), rng=1)
    odd, even = (
        [[1]] * shift + [[i, i + 1] for i in range(1 + shift, 5000, 2)] for shift in (0, 1)
    )
    assert len(Partition(odd).join([*even, [5000]])) == 1
    assert p.refines(p.noncrossing_closure())


def test_the_complement_of_a_partition_with_many_blocks():
    p = sample(partitions(600, k=2), rng=1)
    complement = p.kreweras_complement()
    assert len(p) + len(complement) == 601
    assert complement.kreweras_complement() == p.rotate(-1)
