import json
import subprocess
import sys

import pytest
from more_itertools import set_partitions, take
from uniformity import is_uniform

from lazyncp import (
    Braid,
    Partition,
    braids,
    count,
    crossing_number,
    partitions,
    rank,
    sample,
    samples,
)


def test_json_takes_members_as_they_are():
    p, b = sample(partitions(30), rng=1), sample(braids(30), rng=1)
    assert Partition(json.loads(json.dumps(p))) == p
    assert Braid(*json.loads(json.dumps(b))) == b


def test_the_output_of_set_partitions_is_accepted():
    assert set(map(Partition, set_partitions(range(1, 6)))) == set(partitions(5))


def test_sympy():
    combinatorics = pytest.importorskip("sympy.combinatorics")
    for p in partitions(4):
        theirs = combinatorics.Partition(*map(list, p))
        assert p.rgs == theirs.RGS
        assert Partition(theirs) == p


def test_numpy():
    numpy = pytest.importorskip("numpy")
    family = partitions(numpy.int8(5), k=numpy.uint64(3))
    assert repr(family) == repr(partitions(5))
    assert family[numpy.int64(7)] == family[7]
    assert json.dumps(Partition(numpy.array([[1, 3], [2, 4]]))) == "[[1, 3], [2, 4]]"
    assert sample(family, rng=numpy.int32(4)) == sample(family, rng=4)
    with pytest.raises(TypeError, match="must be an integer"):
        partitions(numpy.True_)
    for method in "auto", "rejection":
        stream = samples(partitions(4), rng=numpy.random.default_rng(1), method=method)
        assert is_uniform(take(300, stream), partitions(4))


@pytest.mark.sage
def test_sage():
    from passagemath_combinat import Integer, SetPartition, SetPartitions

    family = partitions(Integer(6))
    assert count(family) == 202
    assert sample(family, rng=Integer(3)) == sample(family, rng=3)
    for p in family:
        assert Partition(SetPartition(p)) == p
        assert family[Integer(rank(family, SetPartition(p)))] == p
    for theirs in SetPartitions(6):
        assert sorted(theirs.arcs()) == list(Partition(theirs).arcs)
        assert (crossing_number(theirs) < 2) == theirs.is_noncrossing()


def test_importing_loads_nothing_optional_and_changes_no_setting():
    program = """if True:
        import sys
        before = sys.get_int_max_str_digits(), sys.getrecursionlimit()
        import lazyncp
        repr(lazyncp.partitions(5000)[10**4400:])
        assert before == (sys.get_int_max_str_digits(), sys.getrecursionlimit())
        print(*sys.modules)"""
    output = subprocess.check_output([sys.executable, "-c", program], text=True)
    assert not {"numpy", "sympy", "sage", "tqdm", "matplotlib", "dask"} & set(output.split())
