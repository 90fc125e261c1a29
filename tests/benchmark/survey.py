"""Seeded random requests that a person might type, each timed in a new process.

    python -m tests.benchmark.survey [--save FILE] [--against FILE] [--package FOLDER]

It prints, for each verb, how many requests take under a second, take longer, or are refused. To
compare two releases, run it with ``--save`` and the older checkout as ``--package``. Then run it
with ``--against`` that file. The requests use public names only, so they run on any release.
"""

import json
import subprocess
import sys
from argparse import ArgumentParser
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from random import Random
from typing import NamedTuple

CHECKOUT = Path(__file__).parents[2]
TIME_LIMIT = 20  # seconds
NOISE = 0.1  # seconds; a slowdown is reported only if it loses more time than this

VERBS = {
    "count": "count(f)",
    "sample": "sample(f, rng=1)",
    "samples": "take(100, samples(f, rng=1))",
    "iterate": "take(1000, f)",
    "index": "f[0], list(f[:10])",
    "rank": "rank(f, take(50, f)[-1])",
    "unrank": "unrank(f, count(f) // 3)",
    "distribution": "distribution(f, {statistic!r})",
}
FAR_VERBS = {
    "far index": "f[{index}]",
    "far rank": "rank(f if {index} > 0 else f[::-1], f[{index}])",
}

PROGRAM = """
import resource, time
from more_itertools import take
from lazyncp import *
start, refused = time.perf_counter(), 0
try:
    f = {family}
    f and ({call})
except IndexError:  # that is an answer too
    pass
except TooLargeError:
    refused = 1
print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss, refused)
"""


class Request(NamedTuple):
    verb: str
    family: str
    call: str


class Outcome(NamedTuple):
    result: str
    """One of "served", "refused" and "stopped", which means at the time limit."""
    seconds: float
    megabytes: int


def requests(ordinary: int = 200, unusual: int = 40, far: int = 120) -> Iterator[Request]:
    """Yield ordinary requests, unusual ones with long arcs or a large k, and then far indices."""
    rng = Random(0)
    for number in range(ordinary + unusual):
        if number < ordinary:
            n, k = round(10 * 300 ** rng.random()), rng.choice([2, 3, 3, 3, 4, 5])
            regular = rng.choice([1, 1, 1, 2, 3, 4])
        elif number % 2:
            n, k, regular = round(10 * 20 ** rng.random()), rng.randint(6, 12), rng.randint(1, 2)
        else:
            n, k = round(12 * 10 ** rng.random()), rng.randint(2, 4)
            regular = rng.randint(5, n * 3 // 4)
        family = _random_family(rng, n, k, regular, needs_regular=regular > 4)
        statistics = ["arcs", "crossing_number", "nesting_number"]
        statistics += [] if family.startswith("braids") else ["blocks", "blocks", "singletons"]
        verb = list(VERBS)[number % len(VERBS)] if number < ordinary else rng.choice(list(VERBS))
        yield Request(verb, family, VERBS[verb].format(statistic=rng.choice(statistics)))
    yield from (_far_request(rng) for _ in range(far))


def _far_request(rng: Random) -> Request:
    """Return a request for an index of 4 to 100 digits from either end, mostly with long arcs."""
    n, k = round(30 * 60 ** rng.random()), rng.choice([2, 3, 4, None, None])
    regular = rng.choice([rng.randint(1, 4), rng.randint(5, n // 2), n - rng.randint(2, 10)])
    family = _random_family(rng, n, k, regular, needs_regular=regular > 1)
    index = f"{rng.choice(['', '-'])}10**{round(3 * 33 ** rng.random())}"
    verb = rng.choice(list(FAR_VERBS))
    return Request(verb, family, FAR_VERBS[verb].format(index=index))


def _random_family(rng: Random, n: int, k: int | None, regular: int, *, needs_regular: bool) -> str:
    """Return the text of a call that makes a family. About a third of them are restricted."""
    blocks = f"blocks={rng.choice([rng.randint(2, 8), rng.randint(n // 5, n // 2), n - 3])}"
    arcs = f"arcs={rng.choice([rng.randint(1, 5), rng.randint(n // 5, n * 2 // 5)])}"
    nesting = f"max_nesting={rng.randint(1, 5)}"
    restrictions = {
        "partitions": [blocks, blocks, "singletons=False", nesting],
        "matchings": [arcs, arcs, "perfect=True", nesting],
        "braids": [arcs, "loops=False", "isolated=False", nesting],
        "nonnesting_partitions": [blocks, "singletons=False"],
    }
    (name,) = rng.choices(list(restrictions), [4, 3, 0, 0] if needs_regular else [4, 3, 1, 1])
    arguments = [str(n), f"k={k}"]
    arguments += [f"regular={regular}"] if name in ("partitions", "matchings") else []
    arguments += [rng.choice(restrictions[name])] if rng.random() < 1 / 3 else []
    return f"{name}({', '.join(arguments)})"


def run(request: Request, package: Path = CHECKOUT) -> Outcome:
    """Run a request in a new process, on the lazyncp in the folder ``package``."""
    command = [sys.executable, "-c", PROGRAM.format(**request._asdict())]
    try:
        output = subprocess.check_output(command, cwd=package, timeout=TIME_LIMIT, text=True)
    except subprocess.TimeoutExpired:
        return Outcome("stopped", TIME_LIMIT, 0)
    seconds, peak, refused = map(float, output.split())
    megabytes = int(peak) // (10**6 if sys.platform == "darwin" else 1000)
    return Outcome("refused" if refused else "served", seconds, megabytes)


def summary(outcomes: dict[Request, Outcome]) -> Iterator[str]:
    """Yield the lines of a table that counts the outcomes of each verb."""
    columns = "under 1 s", "longer", f"over {TIME_LIMIT} s", "refused"
    tally: Counter[tuple[str, str]] = Counter()
    for request, (result, seconds, _) in outcomes.items():
        column = {"served": columns[seconds >= 1], "stopped": columns[2]}.get(result, result)
        tally.update([(request.verb, column), ("all", column)])
    yield f"| Verb | {' | '.join(columns)} |"
    yield "|---" * (1 + len(columns)) + "|"
    for verb in *VERBS, *FAR_VERBS, "all":
        yield f"| {verb} | {' | '.join(str(tally[verb, column]) for column in columns)} |"


def regressions(before: dict[Request, Outcome], after: dict[Request, Outcome]) -> Iterator[str]:
    """Yield a line for each request that was served, and now is not or takes thrice as long."""
    for request, old in before.items():
        new = after[request]
        is_slower = new.seconds > max(3 * old.seconds, old.seconds + NOISE)
        if old.result == "served" and (new.result != "served" or is_slower):
            yield (
                f"{request.call} with f = {request.family}: "
                f"was {old.seconds:.2f} s, now {new.result} after {new.seconds:.2f} s"
            )


def main() -> None:
    parser = ArgumentParser(description="Time requests that a person might type.")
    parser.add_argument("--save", type=Path, help="write the outcomes to this file")
    parser.add_argument("--against", type=Path, help="list what got worse since these outcomes")
    parser.add_argument("--package", type=Path, default=CHECKOUT, help="another checkout")
    args = parser.parse_args()
    outcomes = {request: run(request, args.package) for request in requests()}
    print(*summary(outcomes), sep="\n")
    if args.save:
        args.save.write_text(json.dumps(list(outcomes.items())))
    if args.against:
        before = {Request(*r): Outcome(*o) for r, o in json.loads(args.against.read_text())}
        print(*list(regressions(before, outcomes)) or ["Nothing got worse."], sep="\n")


if __name__ == "__main__":
    main()
