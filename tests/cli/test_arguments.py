import pytest

from lazyncp import __version__


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("", "required"),
        ("sample 5.0", "whole number"),
        ("count 9..3", "backward"),
        ("count 5 --memory lots", "such as 500M"),
        ("count 5 --minima 1;2", "such as 1,2,5"),
        ("count 5 --allowed-sizes 4..1", "backward"),
        ("check x --column", "expected one argument"),
        ("--k 4 cnt 5", "invalid choice: 'cnt'"),
        ("--k 4", "required: VERB"),
        ("count 5 --k=--", "not '--'"),
        ("count 5 -k--", "not '--'"),
        ("count 5 --minima=--", "not '--'"),
        ("count 5 --by=--", "invalid choice: '--'"),
        ("list 5 --ranks 3", "expected A:B"),
        ("list 5 --ranks 1:2:3:4", "expected A:B"),
        ("check --errors ignore", "invalid choice"),
        ("list 5 --style best", "invalid choice"),
        ("list 5 --format xml", "invalid choice: 'xml'"),
        ("check --format xml", "invalid choice: 'xml'"),
        ("draw --format xml", "invalid choice: 'xml'"),
        ("draw --layout spiral", "invalid choice: 'spiral'"),
        ("count 5 --family trees", "invalid choice: 'trees'"),
        ("sample 5 --method quick", "invalid choice: 'quick'"),
    ],
)
def test_bad_usage_has_status_2(run, line, message):
    status, out, err = run(line)
    assert (status, out, message in err) == (2, [], True)


@pytest.mark.parametrize(
    ("line", "usual"),
    [
        ("unrank 7 --k 4 5", "unrank 7 5 --k 4"),
        ("unrank --k 4 7 5 --format rgs 870", "unrank 7 5 870 --k 4 --format rgs"),
        ("rank 1|2 --k 4 12|3", "rank 1|2 12|3 --k 4"),
        ("--k 4 count 7", "count 7 --k 4"),
        ("rank --k 4 -- 1|2 12|3", "rank 1|2 12|3 --k 4"),
    ],
)
def test_an_option_may_stand_anywhere(run, line, usual):
    status, out, _ = run(line)
    assert (status, out) == (0, run(usual)[1])
    assert out


@pytest.mark.parametrize("name", ["-x.txt", "--json", "-k", "check"])
@pytest.mark.parametrize("line", ["check --", "--errors raise check --", "-- check"])
def test_after_two_dashes_every_word_is_an_operand(run, line, name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / name).write_text("13|2\n")
    assert run(line, name)[:2] == (0, ["line=1 n=3 crossing=1 nesting=1 regularity=2"])


@pytest.mark.parametrize("column", ["sample", "check", "count"])
def test_the_value_of_an_option_is_never_the_verb(run, column, tmp_path):
    (file := tmp_path / "c.csv").write_text(f"other,{column}\n1|2,13|2\n")
    expected = 0, ["line=2 n=3 crossing=1 nesting=1 regularity=2"]
    assert run(f"--column {column} check", file)[:2] == expected
    assert run(f"check --column {column}", file)[:2] == expected


@pytest.mark.parametrize("line", ["--version", "--version count 5"])
def test_the_version_is_printed_and_nothing_else(run, line):
    assert run(line) == (0, [f"lazyncp {__version__}"], "")
