import copy
import pickle

import pytest
from hypothesis import given

from lazyncp import Braid, Partition
from lazyncp.diagrams.base import REPR_LIMIT
from tests.definitions import any_braid, any_partition


@given(any_partition() | any_braid())
def test_diagrams_are_values(diagram):
    evaluated = eval(repr(diagram), {"Partition": Partition, "Braid": Braid})
    for same in evaluated, pickle.loads(pickle.dumps(diagram)), copy.deepcopy(diagram):
        assert (type(same), same, hash(same)) == (type(diagram), diagram, hash(diagram))
    with pytest.raises(AttributeError):
        diagram.n = 3


@pytest.mark.parametrize("make", [Partition.from_arcs, Braid])
def test_a_repr_is_a_call_up_to_the_limit_and_a_summary_beyond_it(make):
    longest, too_long = (make(n, [(1, n)]) for n in (REPR_LIMIT, REPR_LIMIT + 1))
    assert eval(repr(longest)) == longest
    assert repr(too_long).startswith(f"<{type(too_long).__name__} o")
