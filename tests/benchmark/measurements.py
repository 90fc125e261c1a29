"""The measurements of the benchmark. Each runs in a new process, and returns rows of a table."""

import pickle
import resource
import sys
from bisect import bisect_left
from collections.abc import Callable, Iterable
from functools import partial
from itertools import accumulate, pairwise, starmap
from operator import attrgetter
from statistics import fmean, median
from time import perf_counter, process_time
from typing import Any, NamedTuple

from more_itertools import chunked, consume, ilen, set_partitions, take
from toolz import compose

import lazyncp
from lazyncp import Family, Partition, count, engine, paper, partitions, sample, samples
from lazyncp.engine.methods import counting, indexing, sampling
from lazyncp.families.family import model_of
from lazyncp.support import limits
from tests.benchmark import baselines


class Row(NamedTuple):
    work: str
    time: str
    """Seconds or members a second, and the peak memory where it matters."""
    ratio: float | None
    baseline: str
    """What the ratio is to."""
    target: str = ""


Rows = list[Row]


def seconds(work: Callable[..., object], *args: Any, **kwargs: Any) -> float:
    start = perf_counter()
    work(*args, **kwargs)
    return perf_counter() - start


def cold(work: Callable[..., object], *args: Any, **kwargs: Any) -> float:
    lazyncp.cache_clear()
    return seconds(work, *args, **kwargs)


def compared(ours: Callable[[], object], theirs: Callable[[], object]) -> tuple[str, float]:
    """Return our time and its ratio to theirs: the medians of five cold turns each."""
    turns = [(cold(ours), cold(theirs)) for _ in range(5)]
    return f"{median(a for a, _ in turns):.2g} s", median(a / b for a, b in turns)


def megabytes() -> int:
    """Return the peak resident memory of this process."""
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak // (10**6 if sys.platform == "darwin" else 1000)


def rate(items: Iterable[object]) -> float:
    start = perf_counter()
    return ilen(items) / (perf_counter() - start)


def table_seconds(n: int) -> float:
    """Return the time of the paper's whole table, the baseline of ``one_call``."""
    return seconds(baselines.eager_table, n, 1)


def one_call(table: float, call: str, target: str = "", setup: str = "") -> Rows:
    """Time one expression in lazyncp's public names, from cold, after a statement ``setup``."""
    code, outcome, names = compile(call, "<call>", "eval"), "", vars(lazyncp).copy()
    exec(setup, names)
    lazyncp.cache_clear()
    start = perf_counter()
    try:
        eval(code, names)
    except lazyncp.TooLargeError:
        outcome = "refused after "
    ours = perf_counter() - start
    time = f"{outcome}{ours:.2g} s, {megabytes()} MB"
    work = f"`{call}`" + (f" after `{setup}`" if setup else "")
    return [Row(work, time, ours / table, "the table", target)]


def against_the_table(n: int, regular: int) -> Rows:
    family = partitions(n, regular=regular)
    ours = median(cold(sample, family, rng=seed, method="path") for seed in range(3))
    table = seconds(baselines.eager_table, n, regular)
    return [Row(f"a sample of `{family!r}`", f"{ours:.2g} s", ours / table, "its table", "≤ 0.02")]


def path_scaling(n: int, regular: int) -> Rows:
    small, large = partitions(n // 10, regular=regular), partitions(n, regular=regular)
    short = median(cold(sample, small, rng=seed, method="path") for seed in range(5))
    long = cold(sample, large, rng=1, method="path")
    time = f"{long:.2g} s, {megabytes()} MB, {lazyncp.cache_info().coefficients / n:.1f}n values"
    value = lazyncp.sigma_star if regular == 2 else lazyncp.omega
    counted, one = cold(count, large), cold(value, 9, 3, 2 * n)
    return [
        Row(f"a sample of `{large!r}`", time, long / short, f"n = {small.n}", "≤ 100, < 150 MB"),
        Row("its count", f"{counted:.2g} s", counted / long, "the sample"),
        Row(f"`{value.__name__}(9, 3, {2 * n})`", f"{one:.2g} s", one / long, "the sample"),
    ]


def ranking(n: int, regular: int) -> Rows:
    family = partitions(n, regular=regular)
    draw = partial(sample, family, rng=1, method="path")
    member = draw()
    position = lazyncp.rank(family, member)
    return [
        Row(f"`{verb.__name__}` in `{family!r}`", *compared(call, draw), "a sample", "≤ 2")
        for verb, argument in [(lazyncp.rank, member), (lazyncp.unrank, position)]
        for call in [partial(verb, family, argument)]
    ]


def separate_calls(n: int, calls: int, targets: tuple[str, ...]) -> Rows:
    family = partitions(n)
    ranks = [count(family) * i // calls for i in range(calls)]
    members = [family[position] for position in ranks]
    loops: dict[str, Callable[[], object]] = {
        "`sample`": lambda: consume(sample(partitions(n)) for _ in ranks),
        "`unrank`": lambda: consume(lazyncp.unrank(family, position) for position in ranks),
        "`rank`": lambda: consume(lazyncp.rank(family, member) for member in members),
        "`f[i]` near the start": lambda: consume(family[i % 1000] for i in range(calls)),
    }

    def streamed() -> None:
        consume(samples(family), calls)

    return [
        Row(f"{calls} calls of {verb}, n = {n}", *compared(loop, streamed), "a stream", target)
        for (verb, loop), target in zip(loops.items(), targets)
    ]


def every_omega(most: int) -> Rows:
    by_length = [
        (i, j, s)
        for s in range(most + 1)
        for j in range(s // 4 + 1)
        for i in range(j + 1, s // 2 + 2 - j)
    ]

    def row(loop: str, points: list[tuple[int, int, int]], target: str = "") -> Row:
        figures = compared(
            lambda: consume(starmap(lazyncp.omega, points)),
            lambda: consume(starmap(baselines.cached_omega(), points)),
        )
        return Row(f"every ω with s ≤ {most}, s {loop}", *figures, "`functools.cache`", target)

    return [row("outermost", by_length, "≤ 5"), row("innermost", sorted(by_length))]


def algorithm(number: int, n: int) -> Rows:
    shapes = paper.algorithm_1 if number == 1 else paper.algorithm_2
    figures = compared(
        lambda: lazyncp.from_tableau(shapes(n, rng=1), braid=number == 2),
        lambda: sample(partitions(n, regular=number), rng=1, method="path"),
    )
    return [Row(f"`algorithm_{number}({n})`", *figures, '`method="path"`', "≤ 6")]


def every_count(k: int | None, most: int, target: str) -> Rows:
    figures = compared(
        lambda: [count(partitions(n, k=k)) for n in range(most + 1)],
        lambda: count(partitions(most, k=k)),
    )
    return [Row(f"each count up to n = {most}, k = {k}", *figures, "the last alone", target)]


def with_numpy(family: Family[Any], method: Any, size: int) -> Rows:
    """The two draw different bits, so a sampler whose time varies needs many samples."""
    from numpy.random import default_rng

    figures = compared(
        lambda: consume(samples(family, rng=default_rng(1), method=method), size),
        lambda: consume(samples(family, rng=1, method=method), size),
    )
    return [Row(f"{size} of `{family!r}`, {method}", *figures, "a seed", "≤ 1.5")]


def brackets(table: float, bases: int) -> Rows:
    structure = sample(lazyncp.matchings(bases, regular=2), rng=1)
    ours = seconds(lazyncp.to_dot_bracket, structure, style="largest")
    work = f'`style="largest"` for {bases} bases'
    return [Row(work, f"{ours:.2g} s", ours / table, "the table", "≤ 0.5")]


def largest_sizes(maker: Callable[..., Family[Any]], options: dict[str, int]) -> Rows:
    """Find the largest n that each verb does not refuse at once. Nothing is built."""

    def refused(verb: Any, n: int) -> bool:
        (module, limit), walks = verb, model_of(maker(n, **options)).walks
        return n > limit.most or not module.plan_for(*walks[:2]).last_resort.fits(n)

    def largest(verb: Any) -> int:
        bound = next(2**power for power in range(1, 30) if refused(verb, 2**power))
        return bisect_left(range(1, bound), True, key=partial(refused, verb))

    verbs = (counting, limits.COUNT), (sampling, limits.SAMPLE), (indexing, limits.PATH)
    name = repr(maker(0, **options)).replace("(0", "(n")
    sizes = " / ".join(f"{largest(verb):,}" for verb in verbs)
    return [Row(f"`{name}`: count / sample / rank", sizes, None, "")]


def largest_laws(maker: Callable[..., Family[Any]], options: dict[str, int]) -> Rows:
    """Find the largest n for which two laws are not refused at once. Nothing is built."""

    def refused(fields: tuple[str, ...], n: int) -> bool:
        plan = engine.law_request(fields).plan_for(model_of(maker(n, **options)).walks)
        return n > limits.COUNT.most or not plan.last_resort.fits(n)

    def largest(*fields: str) -> int:
        bound = next(2**power for power in range(1, 30) if refused(fields, 2**power))
        return bisect_left(range(1, bound), True, key=partial(refused, fields))

    name = repr(maker(0, **options)).replace("(0", "(n")
    sizes = f"{largest('arcs'):,} / {largest('crossings'):,} / {largest('crossings', 'nestings'):,}"
    return [Row(f"`{name}`: law of blocks / crossings / crossings and nestings", sizes, None, "")]


def stream(family: Family[Partition], size: int, target: str = "") -> Rows:
    """The stream and the shuffles take turns, so that a change in the machine's speed hits both."""
    start = perf_counter()
    members = samples(family, rng=1)
    ours, theirs = perf_counter() - start, 0.0
    turns = min(size, 50)
    for _ in range(turns):
        ours += seconds(consume, members, size // turns)
        theirs += seconds(baselines.shuffles, family.n, size // turns)
    time = f"{size / ours:,.1f} a second, {megabytes()} MB"
    return [Row(f"{size} samples of `{family!r}`", time, ours / theirs, "shuffles", target)]


def stream_by_length(table: float, n: int, method: Any, lengths: list[int]) -> Rows:
    """Time the first so many members of a cold stream: the medians of three seeds."""

    def times(seed: int) -> list[float]:
        lazyncp.cache_clear()
        members = samples(partitions(n), rng=seed, method=method)
        steps = (more - fewer for fewer, more in pairwise([0, *lengths]))
        return list(accumulate(seconds(consume, members, step) for step in steps))

    work = f"members of `partitions({n})`, {method}"
    return [
        Row(f"{length} {work}", f"{time:.2g} s", time / table, "the table")
        for length, time in zip(lengths, map(median, zip(*map(times, range(3)))))
    ]


def against_halves(sizes: range, regular: int, members: int, target: str) -> Rows:
    """Compare the CPU times of the default and of halves: the least of five cold turns each."""

    def cpu_seconds(method: Any) -> float:
        lazyncp.cache_clear()
        start = process_time()
        for n in sizes:
            consume(samples(partitions(n, regular=regular), rng=n, method=method), members)
        return process_time() - start

    ours, theirs = map(min, zip(*[(cpu_seconds("auto"), cpu_seconds("halves")) for _ in range(5)]))
    where = f"each n in `{sizes}`" if len(sizes) > 1 else f"n = {sizes[0]}"
    work = f"{members} members at {where}, regular={regular}"
    return [Row(work, f"{ours:.2g} s, {megabytes()} MB", ours / theirs, '`"halves"`', target)]


def longer_stream(n: int, size: int) -> Rows:
    members = samples(partitions(n), rng=1)
    consume(members, size)
    before = megabytes()
    consume(members, 9 * size)
    work, after = f"memory after {10 * size} samples, n = {n}", megabytes()
    return [Row(work, f"{after} MB", after / before, f"that after {size}")]


def with_blocks(n: int, blocks: int) -> Rows:
    ours, theirs = rate(partitions(n, blocks=blocks)), rate(set_partitions(range(n), blocks))
    work, time = f"all members with {blocks} blocks, n = {n}", f"{ours:,.0f} a second"
    return [Row(work, time, ours / theirs, "the rate of `set_partitions`", "≥ 1")]


def listing_by_sizes(n: int, least: int, most: int, target: str) -> Rows:
    family = partitions(n, k=None, allowed_sizes=range(least, most + 1))
    ours = rate(family)
    theirs = rate(set_partitions(range(n), min_size=least, max_size=most))
    time = f"{ours:,.0f} a second"
    return [
        Row(f"all of `{family!r}`", time, ours / theirs, "the rate of `set_partitions`", target)
    ]


def enumeration(n: int, regular: int) -> Rows:
    family = partitions(n, regular=regular)
    ours, plain = rate(family), rate(set_partitions(range(n)))
    filtering = rate(baselines.filtered(n, regular))
    larger, size = partitions(n + 9, regular=regular), 4**n // 4
    middle = count(larger) // 2
    head, deep = rate(larger[:size]), rate(larger[middle : middle + size])
    time = f"{ours:,.0f} a second"
    return [
        Row(f"all of `{family!r}`", time, ours / plain, "the rate of `set_partitions`", "≥ 1"),
        Row("the same", time, ours / filtering, "the rate of filtering it"),
        Row(f"a deep slice, n = {larger.n}", f"{deep:,.0f} a second", deep / head, "the first"),
    ]


def huge(n: int) -> Rows:
    def timed(size: int, draws: int) -> tuple[list[float], float]:
        members = samples(partitions(size), rng=1, method="rejection")
        pairs = [
            (seconds(next, members), seconds(baselines.shuffles, size, 1)) for _ in range(draws)
        ]
        return [ours for ours, _ in pairs], fmean(theirs for _, theirs in pairs)

    def time(times: list[float]) -> str:
        return f"{fmean(times):.2g} s, the slowest {max(times):.2g} s"

    (small, shuffle), (large, _) = timed(n, 20), timed(10 * n, 10)
    large_time, growth = f"{time(large)}, {megabytes()} MB", fmean(large) / fmean(small)
    return [
        Row(f"mean of 20, n = {n}", time(small), fmean(small) / shuffle, "a shuffle", "≤ 50"),
        Row(f"mean of 10, n = {10 * n}", large_time, growth, "that mean", "≤ 15, < 500 MB"),
    ]


def stream_without_a_bound(n: int, size: int) -> Rows:
    figures = compared(
        lambda: consume(samples(partitions(n, k=None), rng=1), size),
        lambda: consume(samples(partitions(n), rng=1), size),
    )
    return [Row(f"{size} samples of `partitions({n}, k=None)`", *figures, "k = 3", "≤ 1")]


def swapped_bounds(n: int) -> Rows:
    family = partitions(n, k=None, max_nesting=2)
    figures = compared(partial(sample, family, rng=1), partial(sample, partitions(n), rng=1))
    return [Row(f"a sample of `{family!r}`", *figures, "k = 3", "≤ 2")]


def against_sympy(counted: int, unranked: int) -> Rows:
    """SymPy keeps its counts, so each side gets one turn. Its order of ranks differs from ours."""
    from sympy import bell
    from sympy.combinatorics.partitions import RGS_unrank

    large, small = partitions(counted, k=None), partitions(unranked, k=None)
    position = count(small) // 3
    by_count, unranking = cold(count, large), cold(lazyncp.unrank, small, position)
    by_bell, by_rgs = seconds(bell, counted), seconds(RGS_unrank, position, unranked)
    return [
        Row(f"`count({large!r})`", f"{by_count:.2g} s", by_count / by_bell, "`bell`"),
        Row(f"`unrank` in `{small!r}`", f"{unranking:.2g} s", unranking / by_rgs, "`RGS_unrank`"),
    ]


def statistics_of_samples(n: int, size: int) -> Rows:
    stream = samples(partitions(n), rng=1)
    members = take(size, stream)

    def row(statistic: Callable[[Partition], int]) -> Row:
        figures = compared(lambda: consume(map(statistic, members)), partial(consume, stream, size))
        return Row(
            f"`{statistic.__name__}` of {size} members, n = {n}", *figures, "their stream", "≤ 0.35"
        )

    return [row(lazyncp.number_of_crossings), row(lazyncp.nesting_number)]


def statistics_of_all_members(n: int) -> Rows:
    """The calls take turns on each thousand members, so that a change in speed hits all alike."""
    family = partitions(n)
    calls: dict[str, tuple[Callable[[Partition], object], str]] = {
        "nesting_number": (lazyncp.nesting_number, ""),
        "crossing_number": (lazyncp.crossing_number, "≤ 1.6"),
        "p in family": (family.__contains__, "≤ 2.5"),
        "dual": (lazyncp.dual, "≤ 6"),
    }
    times = dict.fromkeys(calls, 0.0)
    for members in chunked(family, 1000):
        for name, (call, _) in calls.items():
            times[name] += seconds(consume, map(call, members))
    baseline = times["nesting_number"]
    return [
        Row(f"`{name}`, n = {n}", f"{time:.2g} s", time / baseline, "`nesting_number`", target)
        for (name, time), (_, target) in zip(times.items(), calls.values())
    ]


def tally(n: int, statistic: str) -> Rows:
    family, function = partitions(n), getattr(lazyncp, statistic)
    ours, listing = rate(map(function, family)), rate(family)
    work = f"a tally of `{statistic}` in `{family!r}`"
    return [Row(work, f"{ours:,.0f} a second", ours / listing, "the rate of listing")]


def operations(table: float, n: int) -> Rows:
    p, q = take(2, samples(partitions(n), rng=1))
    calls: dict[str, Callable[[], object]] = {
        **{name: partial(getattr, p, name) for name in ("minima", "maxima", "block_sizes")},
        **{name: partial(getattr(p, name), q) for name in ("refines", "meet", "join")},
        **{name: getattr(p, name) for name in ("noncrossing_closure", "rotate", "reflect")},
        "kreweras_complement": sample(partitions(n, k=2), rng=1).kreweras_complement,
        "largest_crossing": partial(lazyncp.largest_crossing, p),
        "largest_nesting": partial(lazyncp.largest_nesting, p),
    }
    times = {name: seconds(call) for name, call in calls.items()}
    return [
        Row(f"`{name}`, n = {n}", f"{time:.2g} s", time / table, "the table", "≤ 0.25")
        for name, time in times.items()
    ]


def using_a_member(n: int) -> Rows:
    def uses(family: Family[Partition]) -> float:
        member = sample(family, rng=1)
        views = [attrgetter("arcs"), lazyncp.crossing_number, str, pickle.dumps]
        views.append(compose(len, lazyncp.to_tableau))
        return sum(seconds(view, member) for view in (*views, family.__contains__))

    times = {
        maker.__name__: (uses(maker(10 * n)), uses(maker(n)))
        for maker in (partitions, lazyncp.nonnesting_partitions)
    }
    return [
        Row(f"using a member of `{name}({10 * n})`", f"{large:.2g} s", large / small, f"n = {n}")
        for name, (large, small) in times.items()
    ]
