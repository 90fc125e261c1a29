import pytest

from lazyncp import Braid, Partition, TooLargeError


def test_braids_on_different_vertices_differ():
    assert Braid(2, [(1, 2)]) != Braid(3, [(1, 2)])
    assert Braid(2, [(1, 2)]) != Partition([[1, 2]])


def test_a_braid_sorts_its_arcs_and_is_rebuilt_from_its_text_and_its_items():
    braid = Braid(5, [(3, 4), {1, 3}, {2}])
    assert (braid.n, braid.arcs) == (5, ((1, 3), (2, 2), (3, 4)))
    assert Braid.parse(str(braid)) == Braid(tuple(braid)) == braid
    with pytest.raises(TypeError, match="needs n and its arcs"):
        Braid(5)


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: Braid(3, [(1, 3), (3, 3)]), ValueError, "two arcs end at 3"),
        (lambda: Braid(3, [(1, 4)]), ValueError, r"leaves the vertices 1\.\.3"),
        (lambda: Braid(3, [(2, 1)]), ValueError, "backward"),
        (lambda: Braid(3, [(1, 2, 3)]), ValueError, "two ends"),
        (lambda: Braid(-1, []), ValueError, "n must be at least 0"),
        (lambda: Braid(3.0, []), TypeError, "n must be an integer"),
        (lambda: Braid(10**12, []), TooLargeError, "limit"),
    ],
)
def test_errors_name_their_cause(call, error, message):
    with pytest.raises(error, match=message):
        call()
