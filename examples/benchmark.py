"""Every figure in ``docs/performance.md``, as a ratio to a baseline in the same run.

    python examples/benchmark.py [--quick] [path general reach streams enumeration huge]

Each measurement gets a new process, so its caches are cold and its peak memory is its own.
``--quick`` divides the sizes by ten: it shows that the benchmark runs, and nothing more.
"""

import pickle
import platform
import resource
import sys
from argparse import ArgumentParser
from bisect import bisect_left
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import product
from operator import attrgetter
from statistics import fmean, median
from time import perf_counter
from typing import Any

import baselines
from more_itertools import consume, ilen, set_partitions
from toolz import compose

import lazyncp
from lazyncp import Family, Partition, count, matchings, partitions, sample, samples
from lazyncp.families.family import model_of
from lazyncp.support import limits

Row = tuple[str, str, str]
"""The work, what was measured, and the target."""

Rows = list[Row]


def seconds(work: Callable[..., object], *args: Any, **kwargs: Any) -> float:
    start = perf_counter()
    work(*args, **kwargs)
    return perf_counter() - start


def cold(work: Callable[..., object], *args: Any, **kwargs: Any) -> float:
    lazyncp.cache_clear()
    return seconds(work, *args, **kwargs)


def megabytes() -> int:
    """The peak resident memory of this process."""
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak // (10**6 if sys.platform == "darwin" else 1000)


def against_the_table(n: int, regular: int) -> Rows:
    ours = seconds(sample, partitions(n, regular=regular), rng=1, method="path")
    table = seconds(baselines.eager_table, n, regular)
    figure = f"{table / ours:.0f}× faster than the table ({ours:.3f} s, {table:.1f} s)"
    return [(f"first sample, n = {n}", figure, "≥ 50×")]


def path_scaling(n: int, regular: int) -> Rows:
    small, large = partitions(n // 10, regular=regular), partitions(n, regular=regular)
    short = median(cold(sample, small, rng=seed, method="path") for seed in range(5))
    long = cold(sample, large, rng=1, method="path")
    per_vertex = lazyncp.cache_info().coefficients / n
    figure = f"{long / short:.0f}× that at {small.n} ({long:.1f} s), {megabytes()} MB"
    return [
        (f"first sample, n = {n}", figure, "≤ 100×, < 150 MB"),
        ("coefficients in that sample", f"{per_vertex:.1f} n", "O(n)"),
        (f"count, n = {n}", f"{cold(count, large) / long:.3f}× a sample", "O(n) operations"),
        (
            f"σ*(9, 3, {2 * n})" if regular == 2 else f"ω(9, 3, {2 * n})",
            f"{cold(lazyncp.sigma_star if regular == 2 else lazyncp.omega, 9, 3, 2 * n) / long:.2f}"
            "× a sample",
            "O(n) operations",
        ),
    ]


def ranking(n: int, regular: int) -> Rows:
    family = partitions(n, regular=regular)
    member = sample(family, rng=1, method="path")
    position = lazyncp.rank(family, member)
    rounds = [
        (
            cold(sample, family, rng=1, method="path"),
            cold(lazyncp.rank, family, member),
            cold(lazyncp.unrank, family, position),
        )
        for _ in range(5)
    ]
    drawn, ranked, unranked = map(median, zip(*rounds))
    figure = f"{ranked / drawn:.2f}× and {unranked / drawn:.2f}× a sample"
    return [(f"rank and unrank, n = {n}", figure, "≤ 2×")]


def general(family: Family[Partition]) -> Rows:
    first = seconds(count, family) + seconds(sample, family, rng=1)
    memory, later = megabytes(), seconds(sample, family, rng=2)
    plain = seconds(baselines.dictionary_count, model_of(family).rules, model_of(family).length)
    figure = (
        f"{first / plain:.2f}× the dictionary ({first:.1f} s, {memory} MB); "
        f"next sample {later * 1000:.0f} ms"
    )
    return [(f"`{family!r}`", figure, "≤ 2×")]


def reduced(family: Family[Any]) -> Rows:
    return [(f"`{family!r}`", f"{seconds(sample, family, rng=1, method='path'):.2f} s", "seconds")]


def reach(maker: Callable[..., Family[Any]], k: int, options: list[dict[str, int]]) -> Rows:
    """The largest n that the default budget admits. No table is built."""

    def refused(n: int, option: dict[str, int]) -> bool:
        try:
            model_of(maker(n, k=k, **option)).counts(limits.COUNT)
        except lazyncp.TooLargeError:
            return True
        return False

    sizes = range(1, 4096)
    largest = [bisect_left(sizes, True, key=partial(refused, option=option)) for option in options]
    figure = ", ".join("no table" if n == len(sizes) else str(n) for n in largest)
    return [(f"`{maker.__name__}`, k = {k}", figure, "")]


def stream(family: Family[Partition], size: int, target: str) -> Rows:
    """The two take turns, so that a change in the machine's speed hits both."""
    start = perf_counter()
    members = samples(family, rng=1)
    ours, theirs = perf_counter() - start, 0.0
    for _ in range(50):
        ours += seconds(consume, members, size // 50)
        theirs += seconds(baselines.shuffles, family.n, size // 50)
    figure = f"{ours / theirs:.1f}× the shuffles ({ours:.1f} s), {megabytes()} MB"
    return [(f"{size} samples of `{family!r}`", figure, target)]


def longer_stream(n: int, regular: int, size: int) -> Rows:
    members = samples(partitions(n, regular=regular), rng=1)
    consume(members, size)
    before = megabytes()
    consume(members, 9 * size)
    work = f"{size} and then {10 * size} samples, n = {n}"
    return [(work, f"{before} MB, then {megabytes()} MB", "no more")]


def enumeration(n: int, regular: int) -> Rows:
    def rate(items: Any) -> float:
        start = perf_counter()
        return ilen(items) / (perf_counter() - start)

    ours, plain = rate(partitions(n, regular=regular)), rate(set_partitions(range(n)))
    filtering = rate(baselines.filtered(n, regular))
    family, size = partitions(n + 9, regular=regular), 4**n // 4
    middle = count(family) // 2
    head, deep = rate(family[:size]), rate(family[middle : middle + size])
    return [
        (
            f"all members, n = {n}",
            f"{ours / plain:.1f}× the rate of `set_partitions` ({ours / 10**6:.1f} million/s)",
            "≥ 1×",
        ),
        ("the same by filtering `set_partitions`", f"{ours / filtering:.0f}× slower", ""),
        (f"a slice from the middle, n = {family.n}", f"{deep / head:.2f}× the first's rate", "1×"),
    ]


def huge(n: int, regular: int) -> Rows:
    def timed(size: int, draws: int) -> tuple[list[float], float]:
        members = samples(partitions(size, regular=regular), rng=1, method="rejection")
        pairs = [
            (seconds(next, members), seconds(baselines.shuffles, size, 1)) for _ in range(draws)
        ]
        return [ours for ours, _ in pairs], fmean(theirs for _, theirs in pairs)

    (small, shuffle), (large, _) = timed(n, 20), timed(10 * n, 10)
    return [
        (
            f"mean of 20 samples, n = {n}",
            f"{fmean(small) / shuffle:.0f}× a shuffle ({fmean(small):.2f} s; "
            f"slowest {max(small):.1f} s)",
            "≤ 50×, toward 20×",
        ),
        (
            f"mean of 10 samples, n = {10 * n}",
            f"{fmean(large) / fmean(small):.1f}× that mean ({fmean(large):.1f} s; "
            f"slowest {max(large):.1f} s), {megabytes()} MB",
            "≤ 15×, < 500 MB",
        ),
    ]


def crossover(n: int, regular: int) -> Rows:
    family = partitions(n, regular=regular)
    path = sum(seconds(sample, family, rng=seed, method="path") for seed in range(30))
    rejection = sum(seconds(sample, family, rng=seed, method="rejection") for seed in range(30))
    return [(f"rejection, n = {n}", f"{rejection / path:.2f}× the time of the path", "")]


def afterwards(n: int) -> Rows:
    def uses(family: Family[Partition]) -> float:
        member = sample(family, rng=1)
        views = [attrgetter("arcs"), lazyncp.crossing_number, str, pickle.dumps]
        views.append(compose(len, lazyncp.to_tableau))
        return sum(seconds(view, member) for view in (*views, family.__contains__))

    return [
        (
            f"using a member of `{maker.__name__}({10 * n})`",
            f"{uses(maker(10 * n)) / uses(maker(n)):.0f}× the time at {n}",
            "near 10×",
        )
        for maker in (partitions, lazyncp.nonnesting_partitions)
    ]


def plan(section: str, scale: int) -> Iterator[tuple[Any, ...]]:
    """The measurements of a section: a label, a function and its arguments."""
    for regular in 1, 2:
        label = f", regular = {regular}"
        if section == "path":
            yield label, against_the_table, 500 // scale, regular
            yield label, path_scaling, 10_000 // scale, regular
            yield label, ranking, 2000 // scale, regular
        elif section == "streams":
            yield "", stream, partitions(100 // scale, regular=regular), 20_000 // scale, "≤ 4×"
            large = partitions(1000 // scale, regular=regular)
            yield "", stream, large, 10_000 // scale, "≤ 10×, < 300 MB"
            yield label, longer_stream, 300 // scale, regular, 5000 // scale
        elif section == "enumeration":
            yield label, enumeration, 11 if scale == 1 else 6, regular
        elif section == "huge":
            yield label, crossover, 1000 // scale, regular
            yield label, huge, 100_000 // scale, regular
    if section == "streams":
        yield "", stream, partitions(100 // scale, k=4), 20_000 // scale, ""
    elif section == "huge":
        yield "", afterwards, 100_000 // scale
    elif section == "reach":
        regulars = [{"regular": regular} for regular in range(1, 5)]
        for maker, k in product([partitions, matchings], [2, 3, 4, 5, 7]):
            yield ", regular = 1, 2, 3, 4", reach, maker, k, regulars
        bare = [{"loops": False, "isolated": False}]
        yield ", neither loops nor isolated points", reach, lazyncp.braids, 3, bare
    elif section == "general":
        for n, k, regular in (200, 4, 1), (100, 5, 1), (60, 7, 1), (200, 3, 3):
            yield "", general, partitions(n // scale, k=k, regular=regular)
        yield "", general, matchings(200 // scale, regular=4)
        n = 5000 // scale
        yield "", reduced, lazyncp.braids(n, loops=False)
        yield "", reduced, lazyncp.braids(n, isolated=False)
        yield "", reduced, lazyncp.nonnesting_partitions(n)
        for regular in 1, 2:
            yield "", reduced, partitions(n, k=2, regular=regular)
            yield "", reduced, matchings(n, k=2, regular=regular)


def main() -> None:
    sections = ["path", "general", "reach", "streams", "enumeration", "huge"]
    parser = ArgumentParser(description="Measure lazyncp against its baselines.")
    parser.add_argument("sections", nargs="*", help=f"any of {', '.join(sections)}")
    parser.add_argument("--quick", action="store_true")
    args = parser.parse_args()
    if unknown := set(args.sections) - set(sections):
        parser.error(f"no such section: {', '.join(unknown)}")
    print(platform.python_implementation(), platform.python_version(), platform.machine())
    with ProcessPoolExecutor(1, max_tasks_per_child=1) as fresh:
        for section in args.sections or sections:
            print(f"\n## {section}\n\n| Work | Measured | Target |\n|---|---|---|")
            for label, *job in plan(section, 10 if args.quick else 1):
                for work, figure, target in fresh.submit(*job).result():
                    print(f"| {work}{label} | {figure} | {target} |", flush=True)


if __name__ == "__main__":
    main()
