import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lazyncp import (
    Braid,
    Partition,
    from_tableau,
    nonnesting_partitions,
    sample,
    to_braid,
    to_tableau,
)
from tests import definitions
from tests.definitions import any_braid, any_partition


def test_the_example_of_chen_deng_du_stanley_and_yan():
    written = "0 0 1 1 11 11 11 1 2 1 11 1 1 0 0"
    shapes = [tuple(map(int, shape.strip("0"))) for shape in written.split()]
    p = Partition([[1, 4, 5, 7], [2, 6], [3]])
    assert to_tableau(p) == shapes
    assert hash(to_tableau(p)) == hash(tuple(shapes))
    assert (to_tableau(p)[8], to_tableau(p)[-3:]) == ((2,), tuple(shapes[-3:]))
    assert from_tableau([[*shape, 0] for shape in shapes]) == p


@given(any_partition() | any_braid())
def test_round_trips(diagram):
    tableau = to_tableau(diagram)
    assert len(tableau) == len(list(tableau)) == 2 * diagram.n + 1
    assert max(map(len, tableau)) == definitions.crossings(diagram)
    assert from_tableau(tableau) == from_tableau(pickle.loads(pickle.dumps(tableau))) == diagram
    assert from_tableau(list(tableau), braid=isinstance(diagram, Braid)) == diagram


@pytest.mark.slow
@given(any_partition(least=1))
def test_a_braid_makes_the_elementary_moves_of_lemma_4_1(p):
    shapes = to_tableau(to_braid(p))
    assert shapes[::2] == to_tableau(p)[1::2]
    sizes = list(map(sum, shapes))
    moves = {(b - a, c - b) for a, b, c in zip(sizes[::2], sizes[1::2], sizes[2::2])}
    assert moves <= {(-1, 0), (0, 1), (0, 0), (1, -1)}


@pytest.mark.slow
@given(st.data())
def test_indexing_agrees_with_iteration(data):
    tableau = to_tableau(sample(nonnesting_partitions(150), rng=1))
    shapes, part = tuple(tableau), data.draw(st.slices(320))
    assert tableau[part] == shapes[part]
    assert [tableau[i] for i in range(-301, 301)] == [*shapes, *shapes]
    with pytest.raises(IndexError, match="301 shapes"):
        tableau[301]


def test_a_tableau_equals_the_same_shapes_and_no_others():
    tableau = to_tableau([[1, 3], [2, 4]])
    shapes = list(tableau)
    assert tableau == shapes
    assert tableau in {tuple(shapes)}
    for other in shapes[:-1], [*shapes, ()], to_tableau([[1, 4], [2, 3]]), "shapes":
        assert tableau != other


@pytest.mark.parametrize("index", [9, -10])
def test_an_index_beyond_the_shapes_is_refused(index):
    with pytest.raises(IndexError, match=f"index {index} is out of range: there are 9 shapes"):
        to_tableau([[1, 3], [2, 4]])[index]


def test_a_loop_marks_plain_shapes_as_a_braid():
    assert from_tableau([(), (1,), ()]) == Braid(1, [(1, 1)])


@pytest.mark.parametrize(
    ("shapes", "braid", "message"),
    [
        ([], None, "odd number"),
        ([(), (), (1,)], None, "ends with the empty shape"),
        ([(1,), (), ()], None, "starts and ends with the empty shape"),
        ([(), (), (1,), (1,), ()], False, "no partition's tableau: vertex 2"),
        ([(), (1,), (1,), (), ()], False, "no partition's tableau: vertex 1"),
        ([(), (), (2,), (), ()], None, "shapes 1 and 2 differ"),
        ([(), (), (1, 2), (), ()], None, "no shape"),
        ([(), (1,), ()], False, "no partition's tableau: vertex 1"),
        ([(), (1,), (1,), (), ()], True, "no braid's tableau: vertex 1"),
    ],
)
def test_errors_name_their_cause(shapes, braid, message):
    with pytest.raises(ValueError, match=message):
        from_tableau(shapes, braid=braid)


@pytest.mark.parametrize("braid", ["no", 2])
def test_braid_must_be_true_false_or_none(braid):
    with pytest.raises(TypeError, match="braid must be"):
        from_tableau([(), (1,), ()], braid=braid)
