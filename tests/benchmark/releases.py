"""Compare the CPU time of some calls with that in another checkout, such as the last release.

    python -m tests.benchmark.releases FOLDER

Each call runs in a new process, and the two checkouts take turns. The least time of each counts.
The targets are those that 0.8.0 has against 0.7.0.
"""

import subprocess
import sys
from argparse import ArgumentParser
from collections.abc import Iterator
from pathlib import Path

from tests.benchmark.survey import CHECKOUT

PROGRAM = """
import time
from more_itertools import consume
from lazyncp import *
start = time.process_time()
{call}
print(time.process_time() - start)
"""


def calls() -> Iterator[tuple[str, float]]:
    """Yield each call with the ratio that it should not pass."""

    def stream(arguments: str, members: int) -> str:
        return f"consume(samples(partitions({arguments}), rng=1), {members})"

    for regular in 1, 2:
        for n, members in (10, 100_000), (100, 20_000), (1000, 5000), (1000, 1):
            yield stream(f"{n}, regular={regular}", members), 1.2
        yield stream(f"4002, regular={regular}", 100), 0.4
        yield stream(f"100_000, regular={regular}", 20), 0.6
    yield stream("24, blocks=8", 50_000), 1.2
    yield stream("40, k=4", 30_000), 1.2


def seconds(call: str, package: Path) -> float:
    command = [sys.executable, "-c", PROGRAM.format(call=call)]
    return float(subprocess.check_output(command, cwd=package))


def main() -> None:
    parser = ArgumentParser(description="Time some calls here and in another checkout.")
    parser.add_argument("folder", type=Path)
    parser.add_argument("--turns", type=int, default=3)
    args = parser.parse_args()
    print("| Call | Here | There | Ratio | Target |\n|---|---|---|---|---|")
    for call, target in calls():
        turns = [(seconds(call, CHECKOUT), seconds(call, args.folder)) for _ in range(args.turns)]
        here, there = map(min, zip(*turns))
        figures = f"{here:.2g} s | {there:.2g} s | {here / there:.2f}"
        print(f"| `{call}` | {figures} | ≤ {target} |", flush=True)


if __name__ == "__main__":
    main()
