import gzip
import json
import re

import pytest

from lazyncp import to_tikz


def test_rank_and_draw_take_files(run, tmp_path):
    (path := tmp_path / "a.bpseq").write_text("1 G 3\n2 A 0\n3 C 1\n")
    assert run("rank --family matchings", path) == run("rank --family matchings (.)")
    assert run("draw --format bpseq --format tikz", path)[1] == to_tikz([[1, 3], [2]]).splitlines()


@pytest.mark.parametrize(
    ("text", "status", "reports", "message"),
    [
        ("import os\n\ndef f(x):\n    return x\n" * 50, 1, 0, "line 1: this is in no known format"),
        (">a\nACGU\n" * 50, 1, 0, "a sequence but no structure; the other 49"),
        ("2 1 4 3\n", 0, 1, "line 1: warning: .* table of partners"),
        ("[[0, 2], [1]]\n[[0], [1]]\n", 0, 2, "line 1: warning: .* numbered from 0"),
        ("1 0 3 2\n", 1, 0, "add 1 to each element$"),
    ],
)
def test_check_gives_one_message(run, tmp_path, text, status, reports, message):
    (tmp_path / "in").write_text(text)
    found, out, err = run("check", tmp_path / "in")
    assert (found, len(out), err.count("\n")) == (status, reports, 1)
    assert re.search(message, err)


CLEAN = "1457-26-3\n1 3 | 2\n((.[))]\n2: {(1, 1)}\n0 1 2\n"


REPORT = [
    "n=7 crossing=2 nesting=2 regularity=1",
    "n=3 crossing=1 nesting=1 regularity=2",
    "n=7 crossing=2 nesting=2 regularity=3",
    "n=2 crossing=1 nesting=1 regularity=0",
    "n=3 crossing=0 nesting=0 regularity=inf",
]


@pytest.mark.slow
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_check_reads_files_as_people_save_them(run, tmp_path, encoding, newline):
    messy = "# naïve\n\n " + CLEAN.replace("-", "\u2013").replace(" |", "\u00a0|").rstrip() + " # x"
    (tmp_path / "in").write_text(messy, encoding=encoding, newline=newline)
    expected = [f"line={number} {facts}" for number, facts in enumerate(REPORT, 3)]
    assert run("check", tmp_path / "in") == (0, expected, "")


def test_check_reports_bad_lines_and_goes_on(run, tmp_path):
    deep = b"[" * 100_000 + b"]" * 100_000
    (tmp_path / "in").write_bytes(b"12|2\n\x81\xff\n" + deep + b"\n1 1000000000000\n13|2\n")
    status, out, err = run("check --json", tmp_path / "in")
    assert (status, [json.loads(line)["line"] for line in out]) == (1, [5])
    causes = ["line 1: the blocks overlap", "line 2: unexpected", "line 3: the brackets", "limit"]
    assert all(cause in line for cause, line in zip(causes, err.splitlines(), strict=True))


def test_standard_input_is_read(run, stdin):
    stdin("13|24\n".encode("utf-16"))
    assert run("rank") == (0, ["9"], "")
    stdin(gzip.compress(b"# ranks\n9\n"))
    assert run("unrank 4") == (0, ["{{1, 3}, {2, 4}}"], "")


def test_a_truncated_gzip_file_is_named(run, tmp_path):
    (tmp_path / "in").write_bytes(gzip.compress(b"13|24\n")[:-4])
    status, out, err = run("rank", tmp_path / "in")
    assert (status, out) == (1, ["9"])
    assert "in: the compressed file is cut short" in err


@pytest.mark.parametrize(
    ("options", "ranks"), [("", 2), ("--errors warn", 2), ("--errors raise", 1)]
)
def test_errors_says_whether_to_go_on(run, options, ranks):
    status, out, err = run(f"rank {options} 13|24 1|1 13|24")
    assert (status, out, err.count("argument 2: the blocks overlap")) == (1, ["9"] * ranks, 1)


def test_column_is_an_option_of_each_verb_that_reads(run, tmp_path):
    (path := tmp_path / "in").write_text("a,b\n1|2,13|24\n")
    assert run("rank --column b", path) == (0, ["9"], "")
    assert run("check --column b", path)[1] == ["line=2 n=4 crossing=2 nesting=1 regularity=2"]
    assert run("draw --column b", path) == run("draw 13|24")


def test_an_argument_that_is_a_diagram_is_not_taken_for_a_file(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "12").write_text("1|2\n")
    assert run("rank 12")[:2] == (0, ["1"])


def test_an_argument_may_be_one_diagram_on_several_lines(run):
    assert (
        run("rank --family matchings", "((..\n))")[:2] == run("rank --family matchings ((..))")[:2]
    )


def test_the_format_decides_how_an_argument_is_read(run):
    assert run("rank --format rgs 12")[:2] == run("rank 1|2")[:2] == (0, ["0"])
    assert run("rank --format jsonl ()")[:2] != run("rank --format dot-bracket ()")[:2]


def test_a_bad_argument_is_reported_though_a_file_could_skip_it_as_a_title(run):
    status, out, err = run("rank partition")
    assert (status, out, "argument 1" in err) == (1, [], True)
