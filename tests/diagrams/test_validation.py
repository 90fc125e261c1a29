from itertools import count as endless

import numpy
import pandas
import pytest
import sympy
from tqdm import tqdm

from lazyncp import Braid, Partition, TooLargeError, braids, from_tableau, partitions, to_svg
from lazyncp.support import limits


def test_an_endless_block_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "DIAGRAM", limits.Limit("a diagram", 1000))
    with pytest.raises(TooLargeError):
        Partition([endless(1)])


@pytest.mark.parametrize(
    "make",
    [
        lambda n: Partition.from_rgs([0] * n),
        lambda n: Partition.from_labels(iter([0] * n)),
        lambda n: Partition.from_labels(range(n)),
        lambda n: Partition([[i] for i in range(1, n + 1)]),
        lambda n: Braid(n, []),
    ],
)
def test_both_sides_of_the_limit_on_a_diagram(make, monkeypatch):
    monkeypatch.setattr(limits, "DIAGRAM", limits.Limit("a diagram", 100))
    assert make(100).n == 100
    with pytest.raises(TooLargeError, match="not 101"):
        make(101)


def test_a_missing_element_is_named_with_the_greatest():
    with pytest.raises(ValueError, match=r"element 3 is missing from the blocks on 1\.\.12"):
        Partition([[1, 2], [12]])


def test_an_arc_that_raises_stop_iteration_does_not_hide_the_arcs_after_it():
    class Exhausted:
        def __iter__(self):
            return next(iter(()))

    with pytest.raises(RuntimeError):
        Braid(4, [(1, 2), Exhausted(), (3, 4)])
    with pytest.raises(RuntimeError):
        to_svg([[1, 2]], highlight=[Exhausted(), (1, 2)])


FLAT = {
    "labels": Partition.from_labels,
    "rgs": Partition.from_rgs,
    "block": lambda value: Partition([value]),
    "block from 0": lambda value: Partition.from_zero_based([value]),
    "arc": lambda value: Braid(2, [value]),
    "shape": lambda value: from_tableau([(), value, ()]),
    **{
        keyword: lambda value, keyword=keyword: partitions(3, **{keyword: value})
        for keyword in ("minima", "maxima", "allowed_sizes", "block_sizes")
    },
}


@pytest.mark.parametrize("use", FLAT.values(), ids=FLAT)
@pytest.mark.parametrize(
    "table",
    [
        pandas.DataFrame({"cluster": [0, 1, 0, 1]}),
        pandas.DataFrame([0, 1, 0, 1]),
        pandas.DataFrame({1: [1], 2: [2]}),
        numpy.array([[1], [2]]),
    ],
    ids=["named", "numbered from 0", "numbered from 1", "array"],
)
def test_a_table_in_place_of_a_column_is_refused(use, table):
    with pytest.raises(TypeError, match="is a table; pass one column"):
        use(table)


def test_a_column_is_read_even_if_one_of_its_rows_is_named_columns():
    column = pandas.Series([1, 2], index=["columns", "shape"])
    assert Partition.from_labels(column) == Partition.from_rgs(column) == ((1,), (2,))
    assert partitions(3, minima=column) == partitions(3, minima={1, 2})


def test_rows_may_come_from_an_array_but_not_from_a_data_frame():
    rows = numpy.array([[1, 3], [2, 4]])
    assert Partition(rows) == Partition.from_arcs(4, rows) == ((1, 3), (2, 4))
    assert to_svg(rows, highlight=rows) == to_svg(rows, highlight=rows.tolist())
    assert from_tableau(numpy.array([[0, 0], [1, 0], [0, 0]])) == Braid(1, [(1, 1)])
    assert rows in braids(4)
    with pytest.raises(TypeError, match="cannot be a DataFrame; pass its rows"):
        Partition(pandas.DataFrame(columns=pandas.MultiIndex.from_tuples([(1, 2)])))


def test_tuples_and_none_are_labels():
    labels = [("a", 1), ("b", 1), ("a", 1)]
    for each in labels, pandas.MultiIndex.from_tuples(labels), [None, 0, None]:
        assert Partition.from_labels(each) == ((1, 3), (2,))


@pytest.mark.parametrize(
    "labels",
    [
        [1, pandas.NA, pandas.NA],
        pandas.Series([1, None, None], dtype="Int64"),
        pandas.to_datetime(["2020-01-01", None, None]),
        numpy.array(["2020-01-01", "NaT", "NaT"], dtype="datetime64[D]"),
        numpy.array([1, "NaT", "NaT"], dtype="timedelta64[s]"),
        [("a", 1.0), ("a", float("nan")), ("a", float("nan"))],
    ],
    ids=["NA", "Int64", "pandas' NaT", "NumPy's NaT", "a missing duration", "in a tuple"],
)
def test_a_missing_label_is_refused_as_nan_is(labels):
    with pytest.raises(ValueError, match=r"the label of element 2 is .* equals no label"):
        Partition.from_labels(labels)


@pytest.mark.parametrize("use", FLAT.values(), ids=FLAT)
@pytest.mark.parametrize(
    "endless",
    [pandas.RangeIndex(1, 10**7 + 2), sympy.Range(1, sympy.oo), sympy.Range(1, 10**30)],
    ids=["pandas", "infinite", "too long for len"],
)
def test_a_collection_that_is_too_long_to_list_is_refused_unread(use, endless, monkeypatch):
    monkeypatch.setattr(type(endless), "__iter__", lambda self: pytest.fail("it was listed"))
    with pytest.raises(TooLargeError, match="a length of at most 10,000,000"):
        use(endless)


def test_a_long_collection_of_numbers_is_no_braid():
    assert pandas.RangeIndex(1, 10**18) not in braids(3)


def test_an_iterator_whose_wrapper_has_no_length_is_still_read():
    assert Partition.from_labels(tqdm(iter("ABA"), disable=True)) == ((1, 3), (2,))


class Tensor:
    """Like a tensor of PyTorch, this compares by value and hashes by identity."""

    def __init__(self, values):
        self.values = values

    def __iter__(self):
        return map(Tensor, self.values)

    def __eq__(self, other):
        return self.values == other.values

    def __hash__(self):
        return id(self)

    def tolist(self):
        return self.values


def test_the_items_of_a_tensor_are_compared_by_value():
    labels = Tensor([7, 3, 7, 3])
    for given in labels, list(labels), list(zip(labels, "aaaa")), [7, 3, *Tensor([7, 3])]:
        assert Partition.from_labels(given) == ((1, 3), (2, 4))
    with pytest.raises(TypeError, match="must be hashable"):
        Partition.from_labels(Tensor([[0, 1], [0, 1]]))
    with pytest.raises(ValueError, match="element 2 is nan"):
        Partition.from_labels(Tensor([0.0, float("nan")]))


def test_the_item_0_of_a_tensor_is_a_label_like_any_other():
    assert Partition.from_labels(Tensor([0, 1, 0, 1])) == ((1, 3), (2, 4))


def test_a_label_with_an_equality_of_its_own_keeps_it():
    first, second = braids(2, loops=False)[:2]
    assert Partition.from_labels([first, second, first]) == ((1, 3), (2,))
    times = numpy.array([1, 2, 1], dtype="datetime64[ns]")  # ``tolist`` makes them integers
    assert Partition.from_labels([*times, 1]) == ((1, 3), (2,), (4,))


@pytest.mark.parametrize("read", [Partition.from_labels, Partition.from_rgs])
@pytest.mark.parametrize("value", [{0, 1}, {0: 0, 1: 0}])
def test_labels_without_an_order_are_refused(read, value):
    with pytest.raises(TypeError, match="must be a sequence"):
        read(value)


@pytest.mark.parametrize(
    ("arc", "message"),
    [
        ((3, 2), "runs backward"),
        ((0, 2), "leaves the vertices 1..12"),
        ((2, 13), "leaves the vertices 1..12"),
        ((13, 13), "leaves the vertices 1..12"),
        ({1, 2, 3}, "two ends, but .* has 3"),
        (set(), "two ends, but .* has 0"),
    ],
)
def test_a_faulty_arc_is_named(arc, message):
    with pytest.raises(ValueError, match=message):
        Braid(12, [arc])
