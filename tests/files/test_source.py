import codecs
import gzip
import io
from tempfile import SpooledTemporaryFile

import pytest

from lazyncp import TooLargeError, read
from lazyncp.files import source
from lazyncp.support import limits
from tests.files.examples import (
    CROSS,
    NEST,
    assert_refused,
)

pytestmark = pytest.mark.filterwarnings("error")

TEXT = "13|24\n14|23\n"


class Trickle(io.BytesIO):
    """A pipe that gives one byte at a time."""

    def read1(self, size=-1):
        return super().read1(1)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "utf-32"])
def test_gzip_is_recognized_by_its_content(tmp_path, encoding):
    packed = gzip.compress(TEXT.encode(encoding))
    (tmp_path / "plain.txt").write_bytes(packed)
    for file in tmp_path / "plain.txt", io.BytesIO(packed), Trickle(packed):
        assert list(read(file)) == [CROSS, NEST]


def test_joined_padded_and_empty_gzip_streams_are_read():
    packed = gzip.compress(TEXT.encode())
    assert (
        list(read(io.BytesIO(packed + gzip.compress(b"") + packed + b"\0" * 9)))
        == [CROSS, NEST] * 2
    )
    assert list(read(io.BytesIO(gzip.compress(b"")))) == []


def test_gzip_is_read_lazily():
    file = io.BytesIO(gzip.compress(TEXT.encode() * 50_000, compresslevel=0))
    assert (next(read(file)), file.tell() < 100_000) == (CROSS, True)


def test_gzip_that_expands_greatly_is_read_in_full():
    packed = gzip.compress((TEXT + "#" * 60_000 + "\n").encode() * 5)
    assert list(read(io.BytesIO(packed))) == [CROSS, NEST] * 5


def test_a_truncated_gzip_file_gets_a_message_and_gives_no_partial_line():
    packed = gzip.compress(b"1|2|3|4\n" * 3, compresslevel=0)
    for size in range(2, len(packed)):
        found = []
        with pytest.raises(ValueError, match="compressed file is cut short"):
            found += read(io.BytesIO(packed[:size]), errors="warn")
        assert {diagram.n for diagram in found} <= {4}


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (gzip.compress(b"12\n", mtime=0)[:-8] + b"\1" * 8, "gzip file is damaged"),
        (gzip.compress(gzip.compress(b"12\n", mtime=0), mtime=0), "compressed twice"),
        (b"BZh91AY", "not with gzip"),
        (b"PK\x03\x04", "save it as CSV"),
    ],
    ids=["checksum", "twice", "bzip2", "zip"],
)
def test_a_file_that_is_no_text_is_named_for_what_it_is(data, message):
    assert_refused(data, message)


def test_a_long_line_is_joined_up_to_a_limit(monkeypatch):
    monkeypatch.setattr(source, "_CHUNK", 8)
    assert list(read(io.StringIO(str(CROSS)))) == [CROSS]
    monkeypatch.setattr(source, "LONGEST_RECORD", 4)
    with pytest.raises(TooLargeError, match="line 1: over 4 characters"):
        list(read(io.StringIO(str(CROSS))))


def test_windows_1252_is_read():
    assert list(read(io.BytesIO("13\u201324".encode("cp1252")))) == [CROSS]


@pytest.mark.parametrize(
    "wrapped", [codecs.getreader("utf-8"), io.TextIOWrapper, io.BufferedReader]
)
def test_a_file_is_read_from_where_it_stands(wrapped):
    file = wrapped(io.BytesIO(("12\n" + TEXT * 20).encode()))
    file.readline()
    assert list(read(file)) == [CROSS, NEST] * 20


@pytest.mark.parametrize(
    ("mode", "data"),
    [("w+", TEXT), ("w+b", gzip.compress(TEXT.encode(), mtime=0))],
    ids=["text", "gzip"],
)
def test_a_spooled_file_is_read(mode, data):
    with SpooledTemporaryFile(mode=mode) as file:
        file.write(data)
        file.seek(0)
        assert list(read(file)) == [CROSS, NEST]


@pytest.mark.parametrize(
    "text",
    [
        '{"p": "' + "." * 200 + '"}',
        '["' + "." * 200 + '"]',
        "[[" + "[1],\n" * 50 + "[1]]]",
        "{{1},\n" + " {1},\n" * 50,
    ],
    ids=["object", "string", "member", "wrapped"],
)
def test_each_kind_of_record_has_the_limit_of_a_line(monkeypatch, text):
    monkeypatch.setattr(source, "_CHUNK", 16)
    monkeypatch.setattr(source, "LONGEST_RECORD", 100)
    assert_refused(gzip.compress(text.encode()), "line 1: over 100 characters")


def test_a_list_of_small_records_may_be_longer_than_the_limit(monkeypatch):
    monkeypatch.setattr(source, "_CHUNK", 16)
    monkeypatch.setattr(source, "LONGEST_RECORD", 100)
    for member in "[[1, 3], [2, 4]]", '{"p": "13|24"}', repr(CROSS):
        assert list(read(io.StringIO(f"[{', '.join([member] * 20)}]"))) == [CROSS] * 20


@pytest.mark.parametrize("record", ["{}", "[{}]", '{{"p": {}}}', 'id,p\n1,"{}"'])
def test_the_vertices_of_a_record_are_counted_before_it_is_parsed(monkeypatch, record):
    monkeypatch.setattr(source, "_CHUNK", 16)
    monkeypatch.setattr(limits, "DIAGRAM", limits.Limit("a diagram", 20))
    largest = [[v] for v in range(1, 21)], [20, [[v, v] for v in range(1, 21)]]
    assert [next(read(io.StringIO(record.format(value)))).n for value in largest] == [20, 20]
    assert_refused(record.format([[1]] * 21), "line .: the limit .* and this one is larger")


@pytest.mark.parametrize(
    "text",
    ["".join(f"{i} N 0\n" for i in range(1, 99)), ">x\n" + "((..))...\n.\n" * 99],
    ids=["bpseq", "vienna"],
)
def test_a_record_of_many_lines_is_not_held_beyond_the_limit(monkeypatch, text):
    monkeypatch.setattr(limits, "DIAGRAM", limits.Limit("a diagram", 20))
    file = io.StringIO(text)
    with pytest.raises(TooLargeError, match="n = 20"):
        list(read(file))
    assert file.tell() < len(text) / 2
