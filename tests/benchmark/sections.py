"""What the benchmark measures. Each section yields measurements with their arguments.

``scale`` divides the sizes. At 1 they are those of ``docs/performance.md``.
"""

import re
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import cache
from itertools import product
from typing import Any

from lazyncp import braids, matchings, nonnesting_partitions, partitions
from tests.benchmark import measurements as m

Jobs = Iterator[tuple[Any, ...]]


@cache
def table(scale: int) -> float:
    """Return the seconds that the paper's whole table takes at n = 500: the least of two turns."""
    with ProcessPoolExecutor(1) as fresh:
        return min(fresh.map(m.table_seconds, [500 // scale] * 2))


def scaled(code: str, scale: int) -> str:
    """Return the code with each number in braces, which is a size, divided by the scale."""
    return re.sub(r"\{(\d+)\}", lambda size: str(int(size[1]) // scale), code)


def calls(scale: int, targets: dict[str, str]) -> Jobs:
    """Yield a job for each call."""
    for call, target in targets.items():
        yield m.one_call, table(scale), scaled(call, scale), target


def path(scale: int) -> Jobs:
    for regular in 1, 2:
        yield m.against_the_table, 500 // scale, regular
        yield m.path_scaling, 10_000 // scale, regular
        yield m.ranking, 2000 // scale, regular


def paper(scale: int) -> Jobs:
    yield m.every_omega, 120 // scale
    yield m.algorithm, 1, 1000 // scale
    yield m.algorithm, 2, 1000 // scale


def loops(scale: int) -> Jobs:
    yield m.separate_calls, 10, 10_000 // scale, ("≤ 2", "≤ 3", "≤ 4", "≤ 3")
    yield m.separate_calls, 100 // scale, 5000 // scale, ("≤ 1.5", "≤ 3", "≤ 4", "≤ 3")
    yield m.every_count, 3, 3000 // scale, "≤ 30"
    yield m.every_count, 4, 150 // scale, "≤ 5"
    yield m.every_count, None, 1000 // scale, ""
    for family, stop in ("matchings(n, regular=4)", "{120}"), ("partitions(n, k=5)", "{80}"):
        yield from calls(scale, {f"[sample({family}) for n in range(1, {stop})]": ""})


def first_samples(scale: int) -> Jobs:
    targets = {
        "matchings({3000}, regular=4)": "≤ 6",
        "matchings({30000}, k=2, regular=4)": "≤ 1",
        "matchings({5000}, perfect=True)": "≤ 1",
        "partitions({3000}, regular=3)": "≤ 1",
        "partitions({2000}, k=4)": "≤ 8",
        "partitions({500}, k=5)": "≤ 6",
        "partitions({173}, blocks={57})": "",
        "partitions({2000}, blocks={500})": "≤ 2",
        "partitions({2000}, blocks=3)": "≤ 2",
        "partitions({2000}, singletons=False)": "≤ 2",
        "partitions({2000}, max_nesting=3)": "≤ 2",
        "matchings({500}, regular=4, arcs={150})": "≤ 2",
        "matchings({3000}, regular=4, arcs={900})": "< 1200 MB",
    }
    return calls(scale, {f"sample({family}, rng=1)": most for family, most in targets.items()})


def counts(scale: int) -> Jobs:
    targets = {
        "count(partitions({501}, k=4))": "≤ 5",
        "count(matchings({1000}, k=4))": "≤ 3",
        "count(matchings({500}, regular=4))": "≤ 6",
        "count(partitions({30}, regular={15}))": "≤ 5",
        "count(matchings({48}, regular={13}, perfect=True))": "",
        "count(matchings({300}, k=6, regular=4, arcs=5))": "",
        "distribution(partitions({201}), 'blocks')": "≤ 1",
        "rank(f := partitions({100}, blocks={30}), f[count(f) // 3])": "≤ 1",
        "count(partitions({5000}, k=6))": "2 s",
    }
    return calls(scale, targets)


def identities(scale: int) -> Jobs:
    textbook = [
        "distribution(partitions({1000}, k=2), 'blocks')",
        "count(matchings({1000}, k=2, arcs={300}))",
        "count(matchings({3000}))",
        "count(matchings({3000}, perfect=True))",
        "distribution(matchings({1000}), 'arcs')",
        "count(partitions({1000}, singletons=False))",
        "distribution(partitions({1000}), 'singletons')",
        "count(matchings({1000}, arcs=2))",
        "count(partitions({1000}, blocks={997}))",
    ]
    return calls(scale, dict.fromkeys(textbook, "≤ 0.25"))


def indices(scale: int) -> Jobs:
    families = (
        "partitions({2000}, k=4)",
        "partitions({2000}, k=None)",
        "braids({2000}, k=5, arcs={900})",
        "matchings({2000}, regular=4)",
    )
    uses = (
        *("@[0]", "@[-1]", "@[10**{30}]", "@[-(10**{30})]", "rank(f := @, f[10**{30}])"),
        *("len(@[: 10**9])", "list(@[:{5000}])", "[*zip(range(5), @[::1000])]"),
        *("(f := @)[0] in f[1:]", "next(reversed(@))"),
    )
    targets = {use.replace("@", family): "≤ 0.25" for family in families for use in uses}
    for use in "@[0]", "@[-1]", "@[10**{12}]", "@[10**{20}]":
        targets[use.replace("@", "matchings({2000}, k=5, regular=4, arcs={600})")] = "≤ 0.25"
    for tight in "({200}, regular=4, blocks={120})", "({300}, regular=3, blocks={150})":
        targets |= dict.fromkeys([f"partitions{tight}[0]", f"next(iter(partitions{tight}))"], "≤ 1")
    return calls(scale, targets)


def less_costs_less(scale: int) -> Jobs:
    """The sizes are not scaled, since each of these families is a corner."""
    corners = "partitions(288, k=2, regular=144)", "partitions(136, regular=128)"
    corners += ("matchings(176, k=4, regular=172)",)
    targets = {f"rank(f := {family}, sample(f, rng=1))": "≤ 0.5" for family in corners}
    targets |= {
        "list(partitions(1000, k=2, regular=996)[::1000])": "≤ 0.5",
        "list(matchings(60, k=None, regular=30, perfect=True))": "≤ 0.5",
        "count(matchings(60, k=None, regular=30, perfect=True))": "≤ 0.5",
        "partitions(2000, k=None)[10**55]": "≤ 1.5",
        "matchings(1000, k=1000, regular=333, arcs=1)[9003]": "≤ 1.5",
        "matchings(1000, k=None, perfect=True)[-(10**100)]": "≤ 1.5",
        "hash(partitions(2000, k=4)[::-3][5:])": "",
    }
    return calls(scale, targets)


def formulas(scale: int) -> Jobs:
    both = "('number_of_crossings', 'number_of_nestings')"
    targets = {
        "count(partitions({1000}, k=None, blocks={500}))": "≤ 0.05",
        "distribution(partitions({1000}, k=None), 'blocks')": "≤ 0.5",
        "sample(partitions({1000}, k=None, blocks={500}), rng=1)": "≤ 0.5",
        "sample(partitions({10000}, k=None, blocks=10), rng=1)": "≤ 0.5",
        "sample(partitions({10000}, k=None, blocks={5000}), rng=1)": "≤ 0.5",
        "sample(partitions({10000}, k=None, blocks={9990}), rng=1)": "≤ 0.5",
        "sample(partitions({100000}, k=None, regular=3), rng=1)": "≤ 0.25",
        "distribution(matchings({100}, k=None, perfect=True), 'number_of_crossings')": "≤ 0.25",
        "distribution(partitions({60}, k=None), 'number_of_crossings')": "≤ 0.25",
        "distribution(partitions({60}, k=2), 'number_of_nestings')": "≤ 0.25",
        f"distribution(partitions({{40}}, k=None), {both})": "≤ 1.5",
        "distribution(partitions({40}, k=2), 'block_sizes')": "≤ 0.5",
        "distribution(partitions({40}, k=None), 'block_sizes')": "≤ 0.5",
    }
    yield from calls(scale, targets)
    yield m.swapped_bounds, 1000 // scale


def prepared_calls(scale: int, targets: dict[tuple[str, str], str]) -> Jobs:
    """Like ``calls``, for pairs of a statement that is not timed and a call that is."""
    for (setup, call), target in targets.items():
        yield m.one_call, table(scale), scaled(call, scale), target, scaled(setup, scale)


def minima_and_maxima(scale: int) -> Jobs:
    def like(options: str, sets: str) -> str:
        given = ", ".join(f"{name}=p.{name}" for name in sets.split())
        return f"p = sample(partitions({options}), rng=1); f = partitions({options}, {given})"

    both, targets = "minima maxima", {}
    for setup in like("{1000}", both), like("{200}, k=4", both), like("{100}", "minima"):
        targets |= {(setup, call): "≤ 1" for call in ("count(f)", "sample(f, rng=1)", "rank(f, p)")}
    for sets in both, "minima", "maxima":
        targets |= {(like("{1000}", sets), call): "≤ 0.25" for call in ("f[0]", "f[-1]")}
        targets[like("{10000}, k=None", sets), "count(f), sample(f, rng=1)"] = "≤ 0.25"
    joint = "distribution(f, ('crossing_number', 'nesting_number'))"
    targets[like("{40}, k=None", both), joint] = "≤ 2"
    hopeless = "p = sample(partitions(5000), rng=1); f = partitions(5000, k=6, minima=p.minima)"
    targets |= {(hopeless, call): "≤ 0.1" for call in ("count(f)", "sample(f)", "rank(f, p)")}
    return prepared_calls(scale, targets)


def block_sizes(scale: int) -> Jobs:
    def count_and_sample(arguments: str) -> str:
        return f"count(f := partitions({arguments})), sample(f, rng=1)"

    targets = {}
    for k in 2, 3, None:
        for sizes in (
            "allowed_sizes=[3]",
            "allowed_sizes=[3, 5]",
            "allowed_sizes=range(1, 4), blocks={110}",
            "block_sizes=(1, 2, 3, 4, 5, 15) * {10}",
        ):
            family = f"partitions({{300}}, k={k}, {sizes})"
            targets |= dict.fromkeys([f"list({family}[:100])", f"list({family}[-100:])"], "≤ 0.25")
    for k in 2, None:
        targets[count_and_sample(f"{{3000}}, k={k}, allowed_sizes=[3]")] = "≤ 0.25"
        given = f"{{10000}}, k={k}, block_sizes=(1, 2, 3, 4) * {{1000}}"
        targets[count_and_sample(given)] = "≤ 0.25"
        for family, blocks in (
            (f"{{1000}}, k={k}, allowed_sizes=range(1, 4)", "{450}"),
            (f"{{300}}, k={k}, allowed_sizes=range(2, 301, 2)", "{60}"),
        ):
            targets[count_and_sample(family)] = "≤ 1"
            targets[count_and_sample(f"{family}, blocks={blocks}")] = "≤ 1"
            targets[f"distribution(partitions({family}), 'blocks')"] = "≤ 1"
    for sizes in (
        "{3000}, k=2, allowed_sizes=range(1, 4)",
        "{1000}, k=2, allowed_sizes=range(1, {100})",
    ):
        targets[count_and_sample(sizes)] = ""
    if scale == 1:  # these are exponential, so a tenth of their size would mean nothing
        targets[count_and_sample("20, allowed_sizes=range(1, 4)")] = "≤ 2"
        targets[count_and_sample("24, allowed_sizes=[3]")] = "≤ 2"
    targets["bool(partitions(301, allowed_sizes=[3]))"] = "≤ 0.05"
    targets["count(partitions(99, allowed_sizes=[3]))"] = "≤ 0.05"
    yield from calls(scale, targets)
    yield m.listing_by_sizes, 12 if scale == 1 else 6, 3, 3, "≥ 30"
    yield m.listing_by_sizes, 12 if scale == 1 else 6, 1, 3, "≥ 3"


def corners(scale: int) -> Jobs:
    """Requests whose answers are simple, though a general method would be slow. None is scaled."""
    targets = {
        "count(partitions(3000, k=None))": "≤ 0.75",
        "distribution(partitions(3000, k=2), 'number_of_crossings')": "≤ 0.05",
        "list(partitions(20, k=None, regular=10, blocks=10))": "≤ 0.1",
        "partitions(40, k=None, regular=10, blocks=20)[0]": "≤ 1",
        "partitions(60, k=None, regular=12, blocks=40)[0]": "",
        "rank(f := partitions(2000, k=None, max_nesting=1), sample(f, rng=1))": "≤ 1",
        "sample(partitions(866, k=8, regular=10, singletons=False))": "≤ 0.25",
        "count(partitions(866, k=8, regular=10, singletons=False))": "",
        "distribution(partitions(30, regular=28), 'singletons')": "",
        "distribution(matchings(25, k=2, regular=24), 'arcs')": "",
        "distribution(partitions(27, k=5, regular=23, blocks=23), 'crossing_number')": "",
        "sample(matchings(100, k=None, regular=50, perfect=True))": "",
    }
    return calls(scale, targets)


def beside_a_formula(scale: int) -> Jobs:
    """Requests that reduce to a formula. None is scaled."""
    small = "allowed_sizes=[1, 2, 3]"
    targets = {f"distribution(partitions(20, k=None, {small}), 'singletons')": "≤ 0.02"}
    for k in 2, None:
        family = f"partitions(300, k={k}, {small}"
        targets[f"distribution({family}), 'singletons')"] = "≤ 0.25"
        targets[f"distribution({family}, blocks=150), 'singletons')"] = "≤ 0.25"
        targets[f"distribution({family}), ('singletons', 'blocks'))"] = "≤ 0.25"
        for names in ["block_sizes"], ["block_sizes", "blocks"], ["block_sizes", "singletons"]:
            targets[f"distribution(partitions(100, k={k}, {small}), {names})"] = "≤ 0.05"
        hopeless = f"partitions(300, k={k}, allowed_sizes=range(1, 11))"
        targets[f"distribution({hopeless}, 'block_sizes')"] = "≤ 0.05"
    targets |= {
        "distribution(partitions(300, k=2, allowed_sizes=[3]), 'crossing_number')": "≤ 0.05",
        "distribution(partitions(200, k=2), 'genus')": "≤ 0.05",
        "distribution(matchings(200, k=2), 'genus')": "≤ 0.05",
        "sample(partitions(100_000, k=None, allowed_sizes=[4]), rng=1)": "≤ 0.25, < 100 MB",
        "count(partitions(999_999, k=None, block_sizes=[3] * 333_333))": "≤ 2",
    }
    return calls(scale, targets)


def explanations(scale: int) -> Jobs:
    families = [
        "partitions(1000, regular=4, blocks=100)",
        "partitions(10_000, regular=4, blocks=1000)[5:-5]",
        "partitions(10_000, blocks=3)[:100]",
        "partitions(10_000, k=None)[::3]",
        "partitions(9999, allowed_sizes=[3])[:100]",
        "matchings(16)",
    ]
    return calls(scale, {f"explain({family}, 'genus')": "≤ 0.1" for family in families})


def examples(scale: int) -> Jobs:
    imports = "import sys; sys.path.append('examples'); from stacked_rna import *"
    both = "count_structures({500}), list(islice(structures({500}, rng=1), 10))"
    targets = {(imports, both): "≤ 1"}
    for k in 3, None:
        setup = f"t = to_tableau(sample(partitions({{1000}}, k={k}), rng=1))"
        targets |= {(setup, f"{write}(t)"): "0.1 s" for write in ("to_svg", "to_tikz")}
    return prepared_calls(scale, targets)


def refusals(scale: int) -> Jobs:
    instant = [
        "count(partitions(100_000, k=400))",
        "count(matchings(1000, k=80, regular=4))",
        "partitions(2000, k=4)[10**900]",
        "explain(partitions(100_000, k=400))",
        "explain(partitions(40_000, k=None, regular=4000, singletons=False))",
    ]
    return calls(scale, dict.fromkeys(instant, "≤ 0.05"))


def no_bound(scale: int) -> Jobs:
    targets = {
        "count(partitions({1000}, k=None))": "≤ 0.25",
        "count(matchings({1000}, k=None))": "≤ 0.25",
        "sample(partitions({100}, k=20), rng=1)": "≤ 0.25",
        "sample(matchings({400}, k=40, perfect=True), rng=1)": "≤ 0.25",
    }
    for maker in "partitions", "matchings":
        targets[f"count({maker}({{1000}}, k=None, regular=4))"] = "≤ 1.5"
        targets[f"sample({maker}({{500}}, k=None, regular=4), rng=1)"] = "≤ 1.5"
    for family in (
        "partitions({200}, k=None, blocks={100})",
        "partitions({200}, k=None, singletons=False)",
        "matchings({200}, k=None, regular=4, arcs={70})",
    ):
        targets[f"count(f := {family}), sample(f, rng=1)"] = "≤ 1"
    for family in "partitions({200}, regular=2", "matchings({200}", "braids({200}":
        targets[f"rank(f := {family}, k=None), f[count(f) // 3])"] = "≤ 1"
    yield from calls(scale, targets)
    yield m.stream, partitions(100_000 // scale, k=None), 1, "≤ 20"
    yield m.stream, matchings(100_000 // scale, k=None, perfect=True), 1, "≤ 20"
    yield m.stream_without_a_bound, 100 // scale, 5000 // scale
    yield m.against_sympy, 1000 // scale, 200 // scale


def statistics(scale: int) -> Jobs:
    joint = "distribution(partitions({40}, k=None), ('crossing_number', 'nesting_number'))"
    by_size = "distribution(partitions({60}), ('blocks', 'singletons'))"
    yield from calls(scale, {joint: "≤ 3", by_size: ""})
    yield m.operations, table(scale), 100_000 // scale
    yield m.statistics_of_samples, 100 // scale, 5000 // scale
    yield m.statistics_of_all_members, 10 if scale == 1 else 6


def pairs(scale: int) -> Jobs:
    crossings, nestings = "'number_of_crossings'", "'number_of_nestings'"
    requests = [
        f"partitions({{30}}), {crossings}",
        f"nonnesting_partitions({{27}}), {crossings}",
        f"braids({{26}}, loops=False), {crossings}",
        f"partitions({{26}}), ({crossings}, {nestings})",
        f"partitions({{23}}, k=4), {nestings}",
        f"matchings({{26}}, regular=4), ({crossings}, 'arcs')",
    ]
    targets = {f"distribution({request})": "≤ 0.5" for request in requests}
    targets[f"distribution(partitions({{36}}), {crossings})"] = ""
    targets[f"distribution(partitions(80), {crossings})"] = "≤ 0.05"
    return calls(scale, targets)


def streams(scale: int) -> Jobs:
    for regular in 1, 2:
        yield m.stream, partitions(100 // scale, regular=regular), 20_000 // scale, "≤ 4"
    yield m.stream, partitions(100 // scale, k=4), 20_000 // scale
    yield m.stream, partitions(24, blocks=8), 50_000 // scale
    yield m.stream, partitions(1000 // scale), 10_000 // scale, "≤ 10, < 150 MB"
    yield m.stream, partitions(1002 // scale), 1000 // scale, "≤ 12"
    yield m.stream, partitions(3000 // scale, regular=2), 500 // scale, "≤ 15"
    yield m.stream, matchings(1000 // scale, regular=4), 1000 // scale, "≤ 70"
    for maker in partitions, matchings, braids, nonnesting_partitions:
        yield m.stream, maker(10**6 // scale, k=2), 2, "≤ 10"
    yield m.longer_stream, 300 // scale, 2000 // scale


def stream_lengths(scale: int) -> Jobs:
    for n, method in product([100, 300, 1000], ["auto", "halves"]):
        lengths = [length // scale for length in (10, 100, 1000, 10_000)]
        yield m.stream_by_length, table(scale), n // scale, method, lengths


def default_streams(scale: int) -> Jobs:
    for regular in 1, 2:
        yield m.against_halves, range(50, 1001, 50)[: 20 // scale], regular, 100 // scale, "≤ 1.6"
        for n, members, most in (1000, 100, 3), (1000, 1000, 1.4), (300, 100, 3), (300, 1000, 1.5):
            sizes = range(n // scale, n // scale + 1)
            yield m.against_halves, sizes, regular, members // scale, f"≤ {most}"


def enumeration(scale: int) -> Jobs:
    for regular in 1, 2:
        yield m.enumeration, 11 if scale == 1 else 6, regular
    yield m.tally, 11 if scale == 1 else 6, "crossing_number"
    yield m.with_blocks, 13 if scale == 1 else 7, 4


def huge(scale: int) -> Jobs:
    yield m.huge, 100_000 // scale
    yield m.using_a_member, 50_000 // scale
    yield m.brackets, table(scale), 3000 // scale


def numpy(scale: int) -> Jobs:
    yield m.with_numpy, partitions(100), "auto", 3000 // scale
    yield m.with_numpy, partitions(100), "path", 1000 // scale
    yield m.with_numpy, partitions(1000), "halves", 100 // scale
    yield m.with_numpy, partitions(1000), "rejection", 100 // scale
    yield m.with_numpy, partitions(10_000, k=2), "auto", 30 // scale


def sizes(scale: int) -> Jobs:
    for maker, regular, k in product([partitions, matchings], [1, 2, 3, 4], [2, 3, 4, 5, 7, None]):
        yield m.largest_sizes, maker, {"k": k, "regular": regular}
        yield m.largest_laws, maker, {"k": k, "regular": regular}
    yield m.largest_sizes, braids, {"loops": False, "isolated": False}


SECTIONS: dict[str, Callable[[int], Jobs]] = {
    section.__name__: section
    for section in (
        *(path, paper, loops, first_samples, counts, identities, indices, streams),
        *(enumeration, huge, no_bound, statistics, numpy, sizes),
        *(less_costs_less, refusals, formulas, minima_and_maxima, block_sizes, corners),
        *(beside_a_formula, explanations, stream_lengths, default_streams, pairs, examples),
    )
}
