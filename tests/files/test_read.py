import csv
import io
import json
import tracemalloc
import warnings
from functools import partial
from inspect import isgenerator
from itertools import repeat

import pytest
from hypothesis import given
from hypothesis import strategies as st
from more_itertools import ilen

from lazyncp import read
from tests.definitions import any_braid, any_partition
from tests.files.examples import (
    CROSS,
    NEST,
)

pytestmark = pytest.mark.filterwarnings("error")


def test_a_doubt_is_a_warning_that_names_the_file_and_the_line(tmp_path):
    (tmp_path / "in").write_text("12\n2 1\n")
    with pytest.warns(UserWarning, match="in, line 2: .*table of partners"):
        assert list(read(tmp_path / "in")) == [((1, 2),)] * 2


def test_bad_arguments_are_refused_at_the_call(tmp_path):
    (closed := io.StringIO()).close()
    for source, options, error in [
        (tmp_path / "none", {}, FileNotFoundError),
        (tmp_path, {}, IsADirectoryError),
        (["12"], {}, TypeError),
        (closed, {}, ValueError),
        (io.StringIO(), {"format": "xml"}, ValueError),
        (io.StringIO(), {"errors": "ignore"}, ValueError),
        (io.StringIO(), {"column": 1}, TypeError),
        (io.StringIO(), {"column": "a", "format": "ct"}, ValueError),
    ]:
        with pytest.raises(error):
            read(source, **options)


def test_reading_is_lazy_and_leaves_the_file_open():
    file = io.StringIO("13|24\n" * 1000)
    diagrams = read(file)
    assert (isgenerator(diagrams), file.tell()) == (True, 0)
    assert (next(diagrams), file.tell()) == (CROSS, 6)
    del diagrams
    assert not file.closed


@pytest.mark.slow
@pytest.mark.parametrize(
    ("first", "record", "last"),
    [
        ("[", "[[1,3],[2]]," + " " * 4000, "[[1]]]"),  # all on one line
        ("", ">" + "x" * 4000 + "\nGAC\n(.)\n", ">y\nGAC\n(.)"),
        ("id,p,note\n", "1,13|2," + "x" * 4000 + "\n", "1,13|2,"),
        ("[", '{"p": "13|2", "x": "' + "x" * 4000 + '"},', '{"p": "1"}]'),
    ],
    ids=["json", "vienna", "csv", "objects"],
)
def test_memory_does_not_grow_with_the_records(first, record, last):
    file = io.BytesIO("".join([first, *repeat(record, 400), last]).encode())
    tracemalloc.start()
    records = ilen(read(file))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert (records, peak < 1_000_000) == (401, True)


def test_errors_raise_at_the_first_bad_record():
    diagrams = read(io.StringIO("13|24\n1|1\n14|23\n"))
    assert next(diagrams) == CROSS
    with pytest.raises(ValueError, match="line 2: the blocks overlap"):
        next(diagrams)


def test_errors_warn_of_each_bad_record_and_go_on():
    with pytest.warns(UserWarning, match="the blocks overlap") as caught:
        assert list(read(io.StringIO("1|1\n13|24\n1|1\n14|23\n"), errors="warn")) == [CROSS, NEST]
    assert [(str(w.message)[:6], w.filename) for w in caught] == [
        ("line 1", __file__),
        ("line 3", __file__),
    ]


PIECES = [
    *"\n\r\t ,;#\"'\\()[]{}|>\0\x0b\x1a\x85\u2028\u2029\u200b\ufeff\u201c\u201d\u201e",
    *["\r\n", "\n#", "# a", "```", "\n```json\n", "\x1b[1;31m", "\n>x\nGAC\n(.)\n", "NA", "GGAACC"],
    *["13|24", "{{1, 2}}", "[[1", "2]]", "((..))", "1", "p", "\np\n", "\tp\t", "\nid;p\n1;1|2\n"],
    *["# STOCKHOLM 1.0", "\n#=GC SS_cons <.>\n//\n", '\n{"p": "1|2"}\n', '\n{":', "1 G 0 2 0 1"],
]  # fmt: skip
any_text = st.lists(st.sampled_from(PIECES) | st.text(max_size=3), max_size=5).map("".join)
any_rows = st.lists(st.tuples(any_partition(6) | any_braid(), any_text, any_text), max_size=25)
any_header = st.permutations(["p", "name", "note"])


def assert_column_is_read(text, format, rows):
    """The column p gives the diagrams of the rows, from text and from bytes, in any format."""
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*may be a list of pairs")  # a note may look like bases
        for file, named in (io.StringIO(text), format), (io.BytesIO(text.encode()), None):
            assert list(read(file, format=named, column="p")) == [row[0] for row in rows]


@given(
    any_rows,
    any_header,
    st.sampled_from(["csv", "tsv"]),
    st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
)
def test_whatever_csv_writes_is_read(rows, header, format, quoting):
    file, dialect = io.StringIO(), "excel" if format == "csv" else "excel-tab"
    writer = csv.DictWriter(file, header, dialect=dialect, quoting=quoting)
    writer.writeheader()
    writer.writerows({"p": str(p), "name": name, "note": note} for p, name, note in rows)
    assert_column_is_read(file.getvalue(), format, rows)


@given(any_rows, any_header, any_text, st.booleans(), st.sampled_from([None, 0, 2]), st.booleans())
def test_whatever_json_writes_is_read(rows, header, key, is_list, indent, ensure_ascii):
    dumps = partial(json.dumps, indent=indent, ensure_ascii=ensure_ascii)
    cells = [{"p": p if len(a) % 2 else str(p), "name": a, "note": [{b: b}]} for p, a, b in rows]
    objects = [
        {key + name if name == "name" else name: row[name] for name in header} for row in cells
    ]
    text = dumps(objects) if is_list else "".join(dumps(item) + "\n" for item in objects)
    assert_column_is_read(text, "json" if is_list else "jsonl", rows)
