import random
import subprocess
import sys
from types import SimpleNamespace

import pytest
from tqdm import tqdm

from lazyncp import count, distribution, matchings, partitions, samples
from lazyncp.engine.counts.closed import determinant
from lazyncp.support.progress import progress, track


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
    assert len(tqdm._instances) == 0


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
