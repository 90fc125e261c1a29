import pytest

from lazyncp.files.rows import rejoined, rows_of
from lazyncp.files.source import Line


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('a,"b\n#c"\nd, "e,f" ', [(1, ["a", "b #c"]), (3, ["d", "e,f"])]),
        ('a,"b\nc,"d"\ne,f', [(1, ["a", '"b']), (2, ["c", "d"]), (3, ["e", "f"])]),
    ],
)
def test_a_row_spans_lines_only_within_valid_quotes(text, expected):
    lines = (Line(*pair) for pair in enumerate(text.split("\n"), 1))
    assert [(row.number, row.cells) for row in rows_of(lines, ",")] == expected


def test_a_mark_for_inches_does_not_keep_cells_from_being_joined():
    assert rejoined(['3" strip', "{{1}", "{2}}"], ",") == ['3" strip', "{{1},{2}}"]
