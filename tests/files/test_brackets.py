import pytest
from more_itertools import peekable

from lazyncp.files.brackets import take
from lazyncp.files.source import Line


def values(text):
    fragments = peekable(Line(*pair) for pair in enumerate(text.split("\n"), 1))
    return [(line.number, line.text.strip()) for line in iter(lambda: take(fragments), None)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("[[1], [2]]; # [\n Braid(1, [])", [(1, "[[1], [2]]"), (2, "Braid(1, [])")]),
        ('{"a": "\\"}#"} null]', [(1, '{"a": "\\"}#"}'), (1, "null"), (1, "]")]),
        ('{"a":\n{"b": 1}}', [(1, '{"a": {"b": 1}}')]),
        ('{"a": 1\n{"b": 1}', [(1, '{"a": 1'), (2, '{"b": 1}')]),
        ('{"a": "x,\n }\n{"b": 1}', [(1, '{"a": "x,  }'), (3, '{"b": 1}')]),
    ],
)
def test_values_are_cut_at_the_marks_that_close_them(text, expected):
    assert values(text) == expected
