import pytest

from lazyncp import (
    Partition,
    TooLargeError,
)
from lazyncp.notation.tokens import check_size, expanded, nested
from lazyncp.support import limits


@pytest.mark.parametrize("digits", [13, 10_000])
def test_a_huge_element_is_refused(digits):
    with pytest.raises(TooLargeError):
        Partition.parse("{{1, " + "9" * digits + "}}")


def test_ranges_are_written_out():
    assert nested(expanded("[ [ 2, 5 .. 11 ], [ 3 .. 4 ] ]")) == [[[2, 5, 8, 11], [3, 4]]]
    with pytest.raises(ValueError, match="is no range"):
        expanded("[ 1, 3 .. 6 ]")


def test_only_text_is_parsed():
    with pytest.raises(TypeError, match="expected text, not the int 12"):
        Partition.parse(12)


def test_the_ranges_of_a_diagram_are_counted_together(monkeypatch):
    monkeypatch.setattr(limits, "DIAGRAM", limits.Limit("a diagram", 20))
    with pytest.raises(TooLargeError, match="not 40"):
        expanded("[ [ 1 .. 20 ], [ 1 .. 20 ] ]")


@pytest.mark.parametrize("vertex", ["1 ", "."])
def test_each_field_may_hold_the_largest_diagram(monkeypatch, vertex):
    monkeypatch.setattr(limits, "DIAGRAM", limits.Limit("a diagram", 20))
    text = f'"{vertex * 20}","{vertex * 20}"'
    assert check_size(text) == text
    with pytest.raises(TooLargeError, match="this one is larger"):
        check_size(vertex * 21)
