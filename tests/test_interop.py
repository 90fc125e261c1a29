import dataclasses
import json
import os
import random
import subprocess
import sys
from collections.abc import Sequence
from itertools import combinations, product

import pytest
from more_itertools import set_partitions, take
from toolz import nth

import lazyncp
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
    shards,
    to_tableau,
)
from tests.uniformity import is_uniform


def test_json_takes_members_as_they_are():
    p, b = sample(partitions(30), rng=1), sample(braids(30), rng=1)
    assert Partition(json.loads(json.dumps(p))) == p
    assert Braid(*json.loads(json.dumps(b))) == b


def test_the_output_of_set_partitions_is_accepted():
    assert set(map(Partition, set_partitions(range(1, 6)))) == set(partitions(5))


def test_a_family_is_a_sequence_that_never_scans():
    family, far = partitions(60), 10**40
    assert isinstance(family, Sequence)
    assert set(random.Random(1).sample(partitions(6), 202)) == set(partitions(6))
    member = nth(far, family)
    assert family.index(member) == family.index(member, far, far + 1) == far
    assert (family.count(member), family.count("x"), family[:far].count(member)) == (1, 0, 0)
    for arguments in (member, far + 1), (member, 0, far), ("x",):
        with pytest.raises(ValueError, match=r"outside|not a member"):
            family.index(*arguments)


def test_a_family_reversed_twice_is_itself():
    for family in partitions(5), partitions(5)[3:9], partitions(1):
        assert (family[::-1][::-1], hash(family[::-1][::-1])) == (family, hash(family))


def test_a_diagram_is_rebuilt_from_its_items_and_formats_as_text():
    for diagram in braids(3)[7], partitions(3)[3]:
        holder = dataclasses.make_dataclass("Holder", ["diagram"])(diagram)
        assert repr(dataclasses.asdict(holder)["diagram"]) == repr(diagram)
        assert f"{diagram:>30}|{diagram}" == f"{diagram!s:>30}|{diagram!s}"
    with pytest.raises(TypeError, match="needs n and its arcs"):
        Braid(3)


@pytest.mark.slow
def test_dask_takes_shards_whose_bounds_have_too_many_digits_to_print():
    dask = pytest.importorskip("dask")
    parts = shards(partitions(4600), 2)
    sizes = dask.compute(*map(dask.delayed(count, pure=True), parts), scheduler="sync")
    assert sum(sizes) == count(partitions(4600))
    tokens = [dask.base.tokenize(part) for part in (*parts, *shards(partitions(4600), 2))]
    assert tokens[:2] == tokens[2:]
    assert tokens[0] != tokens[1]


def test_a_dask_bag_of_braids():
    bag = pytest.importorskip("dask.bag").from_sequence(braids(3), npartitions=2)
    assert bag.compute(scheduler="sync") == list(braids(3))


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
@pytest.mark.slow
def test_a_child_that_is_forked_while_a_thread_is_at_work_can_do_the_same_work():
    """The thread stops for good, with both locks, inside a property that a family caches."""
    program = """if True:
        import os, signal, threading, lazyncp
        from lazyncp.engine.memo.store import STORE
        from lazyncp import engine
        has_walks, stopped = engine.has_walks_quickly, threading.Event()
        def stop(*arguments):
            with STORE.building, STORE.lock:
                stopped.set()
                threading.Event().wait()
        engine.has_walks_quickly, part = stop, lazyncp.partitions(8, k=4)[1:]
        threading.Thread(target=len, args=[part], daemon=True).start()
        assert stopped.wait(20)
        engine.has_walks_quickly = has_walks
        if os.fork() == 0:
            signal.alarm(5)
            print(len(part), flush=True)
        else:
            os.wait()"""
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "4138\n"


def test_nothing_asks_python_for_the_size_of_an_object(monkeypatch):
    """PyPy cannot tell."""
    monkeypatch.delattr(sys, "getsizeof")
    assert count(partitions(10)) == lazyncp.omega(1, 0, 20) == lazyncp.kernel.omega(1, 0, 20)
    assert sum(lazyncp.distribution(partitions(10), "blocks").values()) == 97566


def test_sympy():
    combinatorics = pytest.importorskip("sympy.combinatorics")
    for p in partitions(4):
        theirs = combinatorics.Partition(*map(list, p))
        assert p.rgs == theirs.RGS
        assert Partition(theirs) == Partition.parse(repr(theirs)) == p


def test_sympy_prints_diagrams_as_the_tuples_that_they_are():
    sympy = pytest.importorskip("sympy")
    for diagram in partitions(4)[9], braids(3)[7]:
        for printer in sympy.latex, sympy.pretty:
            assert printer(diagram) == printer(tuple(diagram))


def test_numpy():
    numpy = pytest.importorskip("numpy")
    family = partitions(numpy.int8(5), k=numpy.uint64(3))
    assert repr(family) == repr(partitions(5))
    assert family[numpy.int64(7)] == family[7]
    assert json.dumps(Partition(numpy.array([[1, 3], [2, 4]]))) == "[[1, 3], [2, 4]]"
    assert sample(family, rng=numpy.int32(4)) == sample(family, rng=4)
    with pytest.raises(TypeError, match="must be an integer"):
        partitions(numpy.True_)
    shapes = to_tableau(sample(partitions(200), rng=1))
    assert (shapes[numpy.uint8(100)], shapes[numpy.int8(-100)]) == (shapes[100], shapes[-100])
    for method in "auto", "halves", "rejection":
        stream = samples(partitions(4), rng=numpy.random.default_rng(1), method=method)
        assert is_uniform(take(300, stream), partitions(4))


@pytest.mark.sage
def test_sage():
    sage = pytest.importorskip("passagemath_combinat")
    Integer, SetPartition, SetPartitions = sage.Integer, sage.SetPartition, sage.SetPartitions

    family = partitions(Integer(6))
    assert count(family) == 202
    assert sample(family, rng=Integer(3)) == sample(family, rng=3)
    for p in family:
        assert Partition(SetPartition(p)) == p
        assert family[Integer(rank(family, SetPartition(p)))] == p
    for theirs in SetPartitions(6):
        assert sorted(theirs.arcs()) == list(Partition(theirs).arcs)
        assert (crossing_number(theirs) < 2) == theirs.is_noncrossing()


@pytest.mark.sage
def test_the_operations_agree_with_sage():
    sage = pytest.importorskip("passagemath_combinat")
    lattice = sage.SetPartitions(5)
    for theirs, other in product(iter(lattice), repeat=2):
        p, q = Partition(theirs), Partition(other)
        assert p.meet(q) == Partition(theirs.inf(other))
        assert p.join(q) == Partition(theirs.sup(other))
        assert p.refines(q) == (p == q or lattice.is_less_than(theirs, other))
    for theirs in sage.SetPartitions(7):
        p = Partition(theirs)
        assert (p.minima, p.maxima) == (tuple(theirs.openers()), tuple(theirs.closers()))
        assert p.block_sizes == tuple(theirs.shape())
        assert p.rotate() == Partition(theirs.apply_permutation(lambda i: i % 7 + 1))
        assert p.reflect() == Partition(theirs.apply_permutation(lambda i: 8 - i))
        assert (p.noncrossing_closure() == p) == theirs.is_noncrossing()
        assert set(combinations(lazyncp.largest_crossing(p), 2)) <= set(theirs.crossings())
        assert set(combinations(lazyncp.largest_nesting(p), 2)) <= set(theirs.nestings())


@pytest.mark.slow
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
