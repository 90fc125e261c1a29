from more_itertools import take
from sympy import bell as sympys_bell

from lazyncp import count, partitions
from lazyncp.engine.counts.closed import bell


def test_the_sum_and_the_triangle_give_sympys_numbers():
    expected = [sympys_bell(n) for n in range(1, 60)]
    assert take(59, bell.totals()) == [bell.total(length) for length in range(59)] == expected


def test_one_number_comes_from_the_sum_and_a_loop_from_one_triangle(monkeypatch):
    used, total, totals = [], bell.total, bell.totals
    monkeypatch.setattr(bell, "total", lambda length: used.append("sum") or total(length))
    monkeypatch.setattr(bell, "totals", lambda: used.append("triangle") or totals())
    assert [count(partitions(n, k=None)) for n in range(30, 50)][-1] == sympys_bell(49)
    assert used == ["sum", "triangle"]
