import os
import random
import subprocess
import sys
from functools import partialmethod
from types import SimpleNamespace

import pytest
from tqdm import tqdm

from lazyncp import count, distribution, matchings, partitions, samples
from lazyncp.engine.counts.closed import determinant
from lazyncp.support.bars import Bar
from lazyncp.support.progress import progress, track
from tests.locks import is_held


@pytest.fixture
def set_delay(monkeypatch):
    return lambda seconds: monkeypatch.setattr(sys.modules[track.__module__], "_DELAY", seconds)


@pytest.mark.parametrize("total", [5, None, 10**400], ids=["known", "unknown", "huge"])
def test_a_long_loop_gets_a_bar_and_the_same_items(total, set_delay, capsys):
    set_delay(-1)
    with progress():
        assert list(track("abcde", "spelling", total)) == list("abcde")
    assert "spelling" in capsys.readouterr().err


def test_a_short_loop_gets_no_bar(set_delay, capsys):
    set_delay(float("inf"))
    with progress():
        assert list(track("abc", "spelling")) == list("abc")
    assert capsys.readouterr().err == ""


def test_an_error_in_the_block_turns_the_bars_off(set_delay, capsys):
    set_delay(-1)
    with pytest.raises(KeyError), progress():
        raise KeyError
    assert (list(track("abc", "spelling")), capsys.readouterr().err) == (list("abc"), "")


def test_a_prompt_shows_bars_unless_they_are_turned_off(set_delay, capsys, monkeypatch):
    set_delay(-1)
    monkeypatch.setattr(sys, "ps1", ">>> ", raising=False)
    with progress(False):
        assert (list(track("abc", "spelling")), capsys.readouterr().err) == (list("abc"), "")
    assert list(track("abc", "spelling")) == list("abc")
    assert "spelling" in capsys.readouterr().err


@pytest.mark.parametrize(("options", "is_shown"), [(["-i"], True), (["-"], False)])
@pytest.mark.slow
def test_a_real_prompt_shows_bars_and_a_script_does_not(options, is_shown):
    lines = "import sys, lazyncp as l; sys.modules['lazyncp.support.progress']._DELAY = -1\n"
    lines += "l.count(l.partitions(30, k=4))\n"
    done = subprocess.run([sys.executable, *options], input=lines, capture_output=True, text=True)
    assert (done.returncode, "counting" in done.stderr) == (0, is_shown)


def interrupt(*arguments):
    raise KeyboardInterrupt


@pytest.mark.parametrize("work", ["tally", "count", "stream"])
def test_an_interrupt_closes_the_bars_though_its_traceback_lives_on(
    work, set_delay, capsys, monkeypatch
):
    calls = {
        "tally": lambda: distribution(partitions(6), lambda p: len(p) > 2 or interrupt()),
        "count": lambda: count(matchings(40, k=4)),
        "stream": lambda: next(samples(partitions(2000, k=2), rng=source)),
    }
    words = iter(range(4))
    source = SimpleNamespace(
        getrandbits=lambda k: random.getrandbits(k) if k < 99 or next(words) < 3 else interrupt()
    )
    monkeypatch.setattr(determinant, "_bessel", lambda row, m: len(row) < 9 or interrupt())
    set_delay(-1)
    with pytest.raises(KeyboardInterrupt) as raised, progress():
        calls[work]()
    assert raised.traceback
    assert capsys.readouterr().err
    assert len(Bar._instances) == 0


@pytest.mark.slow
def test_a_bar_changes_nothing_else_in_the_process():
    program = """if True:
        import multiprocessing, sys, threading, lazyncp
        sys.modules["lazyncp.support.progress"]._DELAY = -1
        with lazyncp.progress():
            lazyncp.count(lazyncp.partitions(30, k=4))
        multiprocessing.set_start_method("spawn")
        assert threading.active_count() == 1"""
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert (done.returncode, "counting" in done.stderr) == (0, True)


@pytest.fixture
def bars_at_once(set_delay, monkeypatch):
    """Turn bars on without a delay, and keep tqdm from starting a thread for the user's bars."""
    monkeypatch.setattr(tqdm, "monitor_interval", 0)
    set_delay(-1)
    with progress():
        yield


def started(label):
    """Return a loop that has gone far enough to have its bar."""
    loop = track("abc", label)
    assert (next(loop), next(loop)) == ("a", "b")
    return loop


def row_of(label, output):
    """Return the row on which a terminal shows a label."""
    before = output[: output.index(label)]
    return before.count("\n") - before.count("\x1b[A")


@pytest.mark.usefixtures("bars_at_once")
@pytest.mark.parametrize(
    "outer",
    [lambda: track("abc", "outer"), lambda: tqdm("abc", desc="outer", leave=False)],
    ids=["ours", "the user's"],
)
class TestALoopInsideABar:
    def output(self, outer, capsys):
        for index, _ in enumerate(outer()):
            if index:  # by now the outer loop has its bar
                assert list(track("xyz", "inner")) == list("xyz")
        return capsys.readouterr().err

    def test_prints_no_new_line_in_a_notebook(self, outer, capsys):
        output = self.output(outer, capsys)
        assert ("outer" in output, "inner" in output, "\n" in output) == (True, False, False)

    def test_gets_the_next_row_in_a_terminal(self, outer, capsys, monkeypatch):
        monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
        output = self.output(outer, capsys)
        assert (row_of("outer", output), row_of("inner", output)) == (0, 1)


def test_our_bar_goes_below_a_users_bar_that_has_its_own_position(
    bars_at_once, capsys, monkeypatch
):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    with tqdm(desc="theirs", position=1, leave=False):
        list(started("ours"))
    output = capsys.readouterr().err
    assert (row_of("theirs", output), row_of("ours", output)) == (1, 2)


def test_a_users_bar_inside_ours_prints_no_new_line(bars_at_once, capsys):
    for _ in track("abc", "outer"):
        list(tqdm("xyz", leave=False))
    assert "\n" not in capsys.readouterr().err


def test_a_new_bar_takes_the_row_of_one_that_has_ended(bars_at_once, capsys, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    first, second = started("first"), started("second")
    list(first)
    list(started("third"))
    list(second)
    output = capsys.readouterr().err
    assert [row_of(label, output) for label in ("first", "second", "third")] == [0, 1, 0]


def test_a_bar_may_start_while_tqdm_write_goes_through_the_users_bars(
    bars_at_once, capsys, monkeypatch
):
    """Another thread could start the bar at this moment. The test does so from within ``write``."""
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    loops = []
    with tqdm(total=1) as theirs:
        theirs.clear = lambda nolock: loops.append(started("ours"))
        tqdm.write("hello")
        assert [list(loop) for loop in loops] == [["c"]]
    output = capsys.readouterr()
    assert (output.out, "ours" in output.err) == ("hello\n", True)


def set_defaults(monkeypatch, **defaults):
    """Do what tqdm does with its environment variables when it is imported."""
    monkeypatch.setattr(tqdm, "__init__", partialmethod(tqdm.__init__, **defaults))


@pytest.mark.parametrize("name", ["iterable", "desc", "total", "file", "position", "lock_args"])
def test_some_of_tqdms_variables_do_not_touch_our_bars(name, bars_at_once, capsys, monkeypatch):
    set_defaults(monkeypatch, **{name: "x"})
    assert list(track("abc", "spelling")) == list("abc")
    assert capsys.readouterr().err.startswith("\rspelling: 1.00 [")


@pytest.mark.filterwarnings("error")  # as pytest reports an exception in __del__
@pytest.mark.parametrize(
    "defaults",
    [
        {"kwargs": "x"},
        {"ascii": "1"},
        {"bar_format": "{nope}"},
        {"colour": "nope"},
        {"write_bytes": True},
        {"nrows": "x"},
        {"mininterval": "x"},  # fails only in an update
        {"nrows": "x", "delay": float("inf")},  # fails only in closing
    ],
    ids=str,
)
def test_a_bad_variable_costs_only_the_bar(defaults, bars_at_once, capsys, monkeypatch):
    set_defaults(monkeypatch, **defaults)
    assert list(track("abc", "spelling", 3)) == list("abc")
    assert len(Bar._instances) == 0
    assert not is_held(Bar._lock)


def test_a_bad_variable_may_even_keep_tqdm_from_being_imported(bars_at_once, monkeypatch):
    """tqdm 4.66.0 does so for ``TQDM_DELAY=0.5``."""

    class Broken:
        def __getattr__(self, name):
            return int("0.5")

    monkeypatch.delitem(sys.modules, Bar.__module__)
    monkeypatch.setitem(sys.modules, "tqdm", Broken())
    assert list(track("abc", "spelling")) == list("abc")


@pytest.mark.parametrize(
    ("name", "value", "is_shown"),
    [("DESC", "x", True), ("DISABLE", "1", False), ("BAR_FORMAT", "{nope}", False)],
)
@pytest.mark.slow
def test_real_environment_variables(name, value, is_shown):
    program = """if True:
        import sys, lazyncp
        sys.modules["lazyncp.support.progress"]._DELAY = -1
        with lazyncp.progress():
            lazyncp.count(lazyncp.partitions(30, k=4))"""
    environment = os.environ | {f"TQDM_{name}": value}
    command = [sys.executable, "-c", program]
    done = subprocess.run(command, env=environment, capture_output=True, text=True)
    assert (done.returncode, "counting" in done.stderr) == (0, is_shown)
    assert "Traceback" not in done.stderr


def test_an_error_of_the_loop_is_not_taken_for_one_of_the_bar(bars_at_once):
    with pytest.raises(ValueError, match="invalid literal"):
        list(track(map(int, "123x"), "reading"))


def test_a_timeout_during_an_update_passes_through(bars_at_once, monkeypatch):
    def time_out(*_):
        raise TimeoutError

    monkeypatch.setattr(Bar, "update", time_out)
    with pytest.raises(TimeoutError):
        list(track("abc", "spelling"))
