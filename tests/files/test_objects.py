import io
import json

import pytest

from lazyncp import read
from lazyncp.files import source
from tests.files.examples import (
    HAIRPIN,
    KNOT,
    NEST,
    assert_read,
    assert_refused,
    outcomes,
)

pytestmark = pytest.mark.filterwarnings("error")

ROWS = [
    {"id": 123, "note": 'a "}" # {', "more": {"x": [1]}, "fold": ".((...))", "seq": "AGGAAACC"},
    {"fold": [[1, 5], [2], [3, 7], [4], [6], [8]], "id": None},
]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("\n".join(map(json.dumps, ROWS)), [HAIRPIN, KNOT]),
        ("# a remark\n" + json.dumps(ROWS), [HAIRPIN, KNOT]),
        (json.dumps(ROWS, indent=2), [HAIRPIN, KNOT]),
        (json.dumps(ROWS, indent=0), [HAIRPIN, KNOT]),
        (json.dumps(ROWS[0], indent=2), [HAIRPIN]),
    ],
)
def test_objects_are_read_like_rows(text, expected):
    assert_read(text, "json", expected)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"a": "(.)", "b": "..."}', "line 1: ambiguous: 2 columns"),
        ('id": "1", "a": "1-2"}\n{"a": "1|2"}', "line 1: this is not a valid JSON object"),
        ('{"id": 123}', "line 1: no column holds diagrams"),
        ('{"a": "(.)"}\n{"b": 1}', "line 2: this object has no key 'a', only 'b'"),
        ('{"a": "(.)"}\n{"a": null}', "line 2: the cell for the diagram is empty"),
        ('{"a": "(.)"}\n{"a": "(."}', "line 2: .*never closed"),
        ('[{"a": "(.)"},\n7]', "line 2: expected a JSON object"),
        ('[{"a": "(.)"},', "not a valid JSON object"),
        ('{"a": "(.)"', "line 1: this is not a valid JSON object"),
    ],
)
def test_errors_name_the_line_and_the_cause(text, message):
    assert_refused(text, message)


def test_an_object_that_is_cut_short_does_not_hide_the_next():
    assert outcomes('{"a": "13|2\n{"a": "14|23"}\n') == [None, NEST]


def test_a_long_line_may_be_cut_anywhere(monkeypatch):
    for size in range(12, 40):
        monkeypatch.setattr(source, "_CHUNK", size)
        assert list(read(io.StringIO(json.dumps(ROWS * 2)))) == [HAIRPIN, KNOT] * 2


@pytest.mark.parametrize("title", ["Second batch\n", "Batch 2, 2020-01-02\n\nBy us\n"])
@pytest.mark.parametrize("options", [{}, {"column": "p"}])
def test_a_title_may_stand_above_objects(title, options):
    text = title + '{"id": "1", "p": "14|23"}\n{"id": "2", "p": ".((...))"}\n'
    assert_read(text, "jsonl", [NEST, HAIRPIN], **options)


@pytest.mark.parametrize(
    "text",
    [
        '{"name": "the \u201clong\u201d one", "p": "14|23"}',
        "{\u201cp\u201d: \u201c14|23\u201d, \u201cid\u201d: \u201c#4\u201d}",
    ],
)
def test_typographic_quotes_are_text_in_valid_json_and_else_quotes(text):
    assert_read(text, "jsonl", [NEST])


def test_escapes_may_be_cut_anywhere(monkeypatch):
    text = json.dumps({"note": '\\"}' * 20, "p": "14|23"})
    for size in range(12, 20):
        monkeypatch.setattr(source, "_CHUNK", size)
        assert list(read(io.StringIO(text))) == [NEST]
