import pytest

from lazyncp import Braid, Partition, braids, rank
from lazyncp.diagrams.forms import Arcs, Blocks, partition_form, walk_of
from tests.definitions import all_braids, all_partitions


@pytest.mark.parametrize(
    ("form", "expected"),
    [
        (Arcs(), Braid(4, [(1, 3), (2, 4)])),
        (Blocks(), Partition([[1, 3], [2, 4]])),
        (Blocks(shift=1), Partition([[1, 4], [2, 5], [3]])),
        (Blocks(conjugated=True), Partition([[1, 4], [2, 3]])),
    ],
)
def test_each_form_reads_the_walk_of_two_crossing_arcs(form, expected):
    walk = [(1, 0), (2, 0), (0, 2), (0, 1)]
    assert form.diagram(walk) == expected
    assert form.encode(form.links(expected), most_rows=2) == walk
    assert form.encode(form.links(expected), most_rows=1) is None


@pytest.mark.parametrize("n", [0, 1, 5])
def test_a_diagram_is_recovered_from_its_walk(n):
    assert [partition_form(n).diagram(walk_of(p)) for p in all_partitions(n)] == all_partitions(n)
    assert [Arcs().diagram(walk_of(b)) for b in all_braids(n)] == all_braids(n)


@pytest.mark.parametrize(
    "value", [Braid(4, [(1, 3), (2, 4)]), (4, [(1, 3), (2, 4)]), [(1, 3), (2, 4)]], ids=repr
)
def test_a_braid_may_be_given_with_or_without_its_n(value):
    assert Arcs().coerce(value, 4) == Braid(4, [(1, 3), (2, 4)])


@pytest.mark.parametrize(
    ("value", "message"),
    [
        (Partition([[1, 3], [2, 4]]), "expected a braid"),
        ((1, 3), "an arc must be a collection"),
        ((4, [(1, 3)], [(2, 4)]), "an arc must be a collection"),
    ],
)
def test_other_values_are_no_braids(value, message):
    with pytest.raises(TypeError, match=message):
        rank(braids(4), value)
