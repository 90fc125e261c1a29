import pickle
from collections import Counter

import numpy
import pytest

import lazyncp
from lazyncp import TooLargeError, partitions


@pytest.mark.parametrize(
    ("name", "values", "kept"),
    [
        ("minima", [{5, 1, 2}, [2, 1, 5, 2], numpy.array([5, 2, 1])], (1, 2, 5)),
        ("maxima", [range(10, 7, -1), {8: 0, 9: 0, 10: 0}.keys()], (8, 9, 10)),
        ("allowed_sizes", [{1, 2, 3}, range(1, 4), range(3, 0, -1), [3, 1, 2, 11]], range(1, 4)),
        ("allowed_sizes", [range(2, 10**40, 2), [10, 8, 6, 4, 2]], range(2, 11, 2)),
        ("allowed_sizes", [range(3, 6, 2), {5, 3}], (3, 5)),
        ("allowed_sizes", [[1, 2, 4], (4, 2, 1)], (1, 2, 4)),
        ("allowed_sizes", [[], range(0), range(11, 20)], ()),
        ("block_sizes", [[3, 4, 3], numpy.array([3, 3, 4])], (4, 3, 3)),
    ],
    ids=str,
)
def test_any_collection_is_kept_in_one_form(name, values, kept):
    for value in values:
        family = partitions(10, **{name: value})
        assert repr(family) == f"partitions(10, k=3, regular=1, {name}={kept!r})"
        assert pickle.loads(pickle.dumps(family)) == family == partitions(10, **{name: kept})


def test_a_repr_is_complete_up_to_1000_and_a_message_is_abridged():
    family = partitions(1000, minima=range(1, 500))
    assert eval(repr(family), vars(lazyncp).copy()) == family
    assert str(family) == "partitions(1000, k=3, regular=1, minima=(1, 2, 3, 4, 5, 6, ...))"
    assert repr(partitions(1001, minima=range(1, 500))).endswith("6, ...))")


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"minima": iter([1])}, TypeError, "minima must be a collection"),
        ({"maxima": (i for i in [6])}, TypeError, "maxima must be a collection"),
        ({"minima": "12"}, TypeError, "not the str"),
        ({"minima": [1.0]}, TypeError, "an element of minima must be an integer"),
        ({"minima": [0, 1]}, ValueError, r"minima must lie in 1\.\.6, but one is 0"),
        ({"maxima": range(1, 10**30)}, ValueError, "but one is 7"),
        ({"allowed_sizes": range(4)}, ValueError, "at least 1, not 0"),
        ({"allowed_sizes": [3, -1]}, ValueError, "at least 1, not -1"),
        ({"block_sizes": [6, 0]}, ValueError, "at least 1, not 0"),
        ({"block_sizes": Counter([3, 3])}, TypeError, "not the Counter"),
    ],
)
def test_a_bad_collection_is_refused_at_the_call(options, error, message):
    with pytest.raises(error, match=message):
        partitions(6, **options)


@pytest.mark.parametrize(
    ("options", "error", "cause"),
    [
        ({"allowed_sizes": 3}, TypeError, "not the int 3"),
        ({"block_sizes": 6}, TypeError, "not the int 6"),
        ({"allowed_sizes": (3, 3)}, ValueError, "repeats 3"),
        ({"block_sizes": {3}}, ValueError, "sum to n = 6, not to 3"),
        ({"block_sizes": range(1, 10**30)}, ValueError, "not to more"),
    ],
    ids=str,
)
def test_a_confusion_of_the_two_kinds_of_sizes_shows_both(options, error, cause):
    with pytest.raises(error, match=rf"{cause}; allowed_sizes=\{{3\}}.*block_sizes=\(4, 3, 3\)"):
        partitions(6, **options)


def test_a_huge_n_is_refused_before_a_condition_takes_memory():
    for options in {"minima": [1]}, {"block_sizes": [10**30]}, {"allowed_sizes": {3}}:
        with pytest.raises(TooLargeError, match="the limit for a diagram"):
            bool(partitions(10**30, **options))
    assert partitions(10**30, allowed_sizes=range(1, 10**40))
