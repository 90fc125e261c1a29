import numpy
import pytest
from hypothesis import given

from lazyncp import Partition, TooLargeError
from tests import definitions
from tests.definitions import any_partition


@given(any_partition())
def test_a_partition_is_rebuilt_from_each_of_its_views(p):
    assert list(p.arcs) == definitions.arcs(p)
    assert Partition.from_arcs(p.n, p.arcs) == Partition.from_rgs(p.rgs) == p
    assert Partition.from_zero_based([v - 1 for v in block] for block in p) == p
    assert Partition.from_rgs(label + 1 for label in p.rgs) == p
    assert Partition(map(set, reversed(p))) == p


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: Partition([[1, 2], [2, 3]]), ValueError, "overlap: 2"),
        (lambda: Partition([[1], [3]]), ValueError, "element 2 is missing"),
        (lambda: Partition([[2]]), ValueError, "element 1 is missing"),
        (lambda: Partition([[1], []]), ValueError, "empty"),
        (lambda: Partition([[0, 2], [1]]), ValueError, r"0\.\.2.*from_zero_based"),
        (lambda: Partition([[-1, 1]]), ValueError, "start at 1"),
        (lambda: Partition([[True]]), TypeError, "must be an integer"),
        (lambda: Partition([1, 2]), TypeError, "a block must be a collection"),
        (lambda: Partition("12|3"), TypeError, "parse"),
        (lambda: Partition([[1, 10**12]]), TooLargeError, "limit"),
        (lambda: Partition([range(1, 10**30)]), TooLargeError, "limit"),
        (lambda: Partition.from_rgs([2, 3]), ValueError, "must be number 0, not 2"),
        (lambda: Partition.from_rgs([1, 0]), ValueError, "must be number 2, not 0"),
        (lambda: Partition.from_rgs([0, 2, 1]), ValueError, "element 2 must be number 1"),
        (lambda: Partition.from_zero_based([[1]]), ValueError, "after adding 1"),
        (lambda: Partition.from_arcs(3, [(1, 2), (1, 3)]), ValueError, "two arcs start at 1"),
        (lambda: Partition.from_arcs(3, [(2, 2)]), ValueError, "loop"),
    ],
)
def test_errors_name_their_cause(call, error, message):
    with pytest.raises(error, match=message):
        call()


@pytest.mark.parametrize(
    "labels",
    [
        "ABAB",
        b"xyxy",
        [None, (1,), None, (1,)],
        numpy.array([7, -1, 7, -1]),
        iter([0.5, 2, 0.5, 2.0]),
    ],
    ids=lambda labels: type(labels).__name__,
)
def test_any_hashable_labels_make_a_partition(labels):
    assert Partition.from_labels(labels) == Partition([[1, 3], [2, 4]])
    assert Partition.from_labels("") == Partition([])


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: Partition.from_labels({1, 2}), TypeError, "must be a sequence"),
        (lambda: Partition.from_labels({1: "a"}), TypeError, "must be a sequence"),
        (lambda: Partition.from_labels(5), TypeError, "must be a collection"),
        (lambda: Partition.from_labels([[1, 0], [0, 1]]), TypeError, "must be hashable"),
        (
            lambda: Partition.from_labels(numpy.array([1, numpy.nan])),
            ValueError,
            "element 2 is nan",
        ),
        (lambda: Partition.from_labels(range(10**30)), ValueError, "the limit for a diagram"),
        (lambda: Partition.from_rgs([2, 0, 2]), ValueError, "Partition.from_labels"),
        (lambda: Partition.from_rgs("ABAB"), TypeError, "Partition.from_labels"),
    ],
)
def test_labels_that_make_no_partition(call, error, message):
    with pytest.raises(error, match=message):
        call()
