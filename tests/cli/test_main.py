import errno
import io
import os
import signal
import subprocess
import sys

import pytest

from lazyncp import explain, partitions
from lazyncp.cli import formats

COMMAND = [sys.executable, "-m", "lazyncp"]
posix = pytest.mark.skipif(os.name != "posix", reason="needs signals and terminals")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("sample 1000000000000", "limit for sampling"),
        ("count 0..1000000000000", "limit for counting"),
        ("list 1000000000000", "limit for enumerating"),
        ("unrank 1000000000000 5000", "limit for enumerating"),
        ("count 900 --k 4", "--memory"),
        ("count 40 --k 4 --memory 1K", "budget is 1 KiB"),
        ("count 40 --k 4 --memory 0", "budget"),
        ("count 5 --k 1", "k must be at least 2"),
        ("count 5 --perfect", "--perfect does not apply"),
        ("sample 5 --family matchings --perfect", "empty"),
        ("list 5 --format dot-bracket", "needs --family matchings"),
        ("list 5 --format rgs --family braids", "does not apply"),
        ("list 5 --style wuss", "--style needs --format dot-bracket"),
        ("unrank 3 5", "out of range"),
        ("unrank 3 x", "not an integer"),
        ("rank 14|25|36", "3 mutually crossing"),
        ("check no-such-file", "no-such-file: No such file"),
        ("draw no-such.ct", "no-such.ct: No such file"),
        ("count 5 --arcs 2", "--arcs does not apply"),
        ("count 5 --family braids --by blocks", "no blocks"),
        ("draw 1|1", "overlap"),
        ("count 3..5 --minima 1", "--minima needs one N"),
        ("count 3..5 --maxima 3 --by blocks", "--maxima needs one N"),
        ("count 3..5 --block-sizes 3", "--block-sizes needs one N"),
        ("count 4 --family braids --allowed-sizes 2", "--allowed-sizes does not apply"),
        ("count 4 --minima 1,9", "must lie in 1..4"),
    ],
)
def test_errors_are_one_clear_message(run, line, message):
    found, out, err = run(line)
    assert (found, out) == (1, [])
    assert message in err


@pytest.mark.slow
def test_windows_gets_plain_line_ends_and_a_quiet_closed_pipe():
    program = """if True:
        import errno, sys
        from lazyncp.cli import formats, main
        sys.stdout.reconfigure(newline="\\r\\n")
        main(["count", "1..2"])
        def closed(member):
            raise OSError(errno.EINVAL, "Invalid argument")
        formats.WRITERS["text"] = closed
        raise SystemExit(main(["list", "5"]))"""
    done = subprocess.run([sys.executable, "-c", program], capture_output=True)
    assert (done.returncode, done.stdout, done.stderr) == (141, b"1 1\n2 2\n", b"")


@pytest.mark.slow
@posix
@pytest.mark.parametrize(("stop", "status"), [("close", 141), ("interrupt", 130)])
def test_an_endless_list_ends_quietly(stop, status):
    with subprocess.Popen(
        [*COMMAND, "list", "50"],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        assert process.stdout.readline().startswith(b"{{1}, {2}")
        process.stdout.close() if stop == "close" else process.send_signal(signal.SIGINT)
        assert (process.wait(30), process.stderr.read()) == (status, b"")


@pytest.mark.slow
def test_an_interrupt_leaves_only_whole_lines_in_a_file(tmp_path):
    program = """if True:
        from lazyncp.cli import formats, main
        def lines():
            yield from ["x" * 999] * 20
            raise KeyboardInterrupt
        source = lines()
        formats.WRITERS["text"] = lambda member: next(source)
        raise SystemExit(main(["list", "50"]))"""
    with (tmp_path / "out").open("w") as file:
        assert subprocess.run([sys.executable, "-c", program], stdout=file).returncode == 130
    assert (tmp_path / "out").read_text().splitlines() == ["x" * 999] * 20


@pytest.mark.parametrize(
    ("error", "status", "message"),
    [
        (KeyboardInterrupt(), 130, ""),
        (BrokenPipeError(), 141, ""),
        (OSError(errno.EINVAL, "Invalid argument"), 141, ""),
        (OSError(errno.EINVAL, "Invalid argument", "a?b"), 1, "lazyncp: a?b: Invalid argument\n"),
        (MemoryError(), 1, "lazyncp: the machine ran out of memory\n"),
    ],
)
def test_each_exception_has_its_status(run, monkeypatch, error, status, message):
    def fail(member):
        raise error

    monkeypatch.setitem(formats.WRITERS, "text", fail)
    assert run("list 3") == (status, [], message)


def test_an_interrupt_discards_what_a_pipe_has_not_taken(run, monkeypatch):
    def interrupt(member):
        raise KeyboardInterrupt

    monkeypatch.setitem(formats.WRITERS, "text", interrupt)
    reading, writing = os.pipe()
    with open(reading) as pipe, open(writing, "w") as output, monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", output)
        assert run("list 3")[0] == 130
        print("too late", flush=True)
        assert pipe.read() == ""
    with monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", io.StringIO())
        assert run("list 3")[0] == 130


def test_a_missing_file_loses_none_of_the_results_before_it(tmp_path):
    (tmp_path / "good.txt").write_text("13|24\n" * 50)
    command = [*COMMAND, "rank", tmp_path / "good.txt", tmp_path / "missing.txt"]
    with (tmp_path / "out").open("w") as out:
        done = subprocess.run(command, stdout=out, stderr=subprocess.PIPE, text=True)
    assert (done.returncode, (tmp_path / "out").read_text()) == (1, "9\n" * 50)
    assert "missing.txt: No such file" in done.stderr


@pytest.mark.slow
@posix
def test_output_that_cannot_be_written_gets_one_message(tmp_path):
    (tmp_path / "out").touch()
    with (tmp_path / "out").open() as read_only:
        done = subprocess.run([*COMMAND, "count", "5"], stdout=read_only, stderr=subprocess.PIPE)
    assert (done.returncode, done.stderr.count(b"\n")) == (1, 1)
    assert b"Bad file descriptor" in done.stderr


@pytest.mark.parametrize(
    "line",
    [
        "count 2000 --k 4",
        "count 0..2000 --k 4",
        "count 2000 --k 4 --by blocks",
        "sample 2000 --k 4 --method path",
        f"unrank 2000 1{'0' * 900} --k 4",
        f"list 2000 --k 4 --ranks 1{'0' * 900}:",
    ],
    ids=lambda line: line[:30],
)
def test_a_refusal_prints_the_explanation(run, line):
    status, _, error = run(line)
    assert status == 1
    statistic = "blocks" if "--by" in line else None
    assert error.endswith(f"\n{explain(partitions(2000, k=4), statistic)}\n")
    assert "explain" not in error
