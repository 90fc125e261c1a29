import os

import pytest

from lazyncp.cli import main


@pytest.fixture(autouse=True)
def _buffered_output(monkeypatch):
    """Let a command in a subprocess buffer its output, as it does for most users."""
    monkeypatch.delenv("PYTHONUNBUFFERED", raising=False)


@pytest.fixture
def run(capfd):
    def run(line, *more):
        try:
            status = main([*line.split(), *map(str, more)])
        except SystemExit as exit_:
            status = exit_.code
        out, err = capfd.readouterr()
        return status, out.splitlines(), err

    return run


@pytest.fixture
def stdin(tmp_path):
    """A function that makes its bytes the standard input of this process."""
    saved = os.dup(0)

    def give(data):
        (tmp_path / "stdin").write_bytes(data)
        with (tmp_path / "stdin").open("rb") as file:
            os.dup2(file.fileno(), 0)

    yield give
    os.dup2(saved, 0)
    os.close(saved)
