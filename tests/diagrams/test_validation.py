from itertools import count as endless

import pytest

from lazyncp import Braid, Partition, TooLargeError, to_svg
from lazyncp.support import limits


def test_an_endless_block_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "DIAGRAM", limits.Limit("a diagram", 1000))
    with pytest.raises(TooLargeError):
        Partition([endless(1)])


def test_an_arc_that_raises_stop_iteration_does_not_hide_the_arcs_after_it():
    class Exhausted:
        def __iter__(self):
            return next(iter(()))

    with pytest.raises(RuntimeError):
        Braid(4, [(1, 2), Exhausted(), (3, 4)])
    with pytest.raises(RuntimeError):
        to_svg([[1, 2]], highlight=[Exhausted(), (1, 2)])
