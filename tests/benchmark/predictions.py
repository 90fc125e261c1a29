"""Compare the predictions of ``lazyncp/engine/counts/prediction.py`` with measured builds.

    python -m tests.benchmark.predictions

For each kind of build and of family, it prints the least, the median and the greatest ratio of a
prediction to the truth. Run it before and after changing a factor there. It takes two minutes.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from itertools import product
from statistics import median

from more_itertools import consume

from lazyncp.engine.counts import prediction
from lazyncp.engine.counts.chain import build_chain
from lazyncp.engine.counts.layers.rounded import build_layers
from lazyncp.engine.counts.table import tabulate
from lazyncp.engine.rules import existence
from lazyncp.engine.rules.automaton import Rules
from lazyncp.engine.samplers.halves.tuning import first_rounding
from lazyncp.support.memory import Meter
from tests.benchmark.measurements import seconds
from tests.plain import METER, layered_totals

SIZE = 4 * 2**20
"""Each family is taken at the least length for which its table is predicted to hold so much."""


def families() -> Iterator[tuple[str, Rules, int]]:
    """Yield the kind, the rules and the length of each family that is measured."""
    for rows, gap, double in product([1, 2, 3, 5], [1, 2, 4, 7, 10], [True, False]):
        plain = Rules(rows, gap, double=double)
        other = plain._replace(singletons=0) if double else plain._replace(idle=False)
        for rules in plain, plain._replace(columns=4), plain._replace(arcs=6), other:
            lengths = (n for n in range(2, 400, 2) if prediction.table_bytes(rules, n) >= SIZE)
            if (length := next(lengths, 0)) and not existence.is_impossible(rules, length):
                arcs = "long arcs" if gap > 5 else "short arcs"
                yield (
                    f"{arcs}, {'plain' if rules == plain else 'restricted'}",
                    rules.fitted(length),
                    length,
                )


def measured(build: Callable[[Meter], object]) -> tuple[int, float]:
    """Return the most bytes that a build holds, and its seconds."""
    held = [1]
    time = seconds(build, METER._replace(make_room=held.append))
    return max(held), time


def ratios(rules: Rules, length: int) -> Iterator[tuple[str, float]]:
    """Yield the name of each prediction for a family, and its ratio to what is measured."""
    size, time = measured(partial(tabulate, rules, length))
    yield "table_bytes", prediction.table_bytes(rules, length) / size
    yield "table_work, to microseconds", prediction.table_work(rules, length) / (10**6 * time)
    if rules.gap <= 5:  # above that, the layers are seldom chosen, and take long to measure
        size, _ = measured(lambda meter: consume(layered_totals(rules, length, meter)))
        yield "exact_layer_bytes", prediction.exact_layer_bytes(rules, length) / size
        free = rules.unbounded
        size, _ = measured(partial(build_chain, free, length))
        yield "chain_bytes", prediction.chain_bytes(free, length) / size
        rounding = first_rounding(rules, (length, length))
        size, _ = measured(lambda meter: build_layers(rounding, length, meter, None))
        yield "rounded_layers_bytes", prediction.rounded_layers_bytes(rounding, length) / size


def main() -> None:
    found = defaultdict(list)
    for kind, rules, length in families():
        for name, ratio in ratios(rules, length):
            found[name, kind].append(ratio)
    print("| Prediction | Families | Least | Median | Greatest |\n|---|---|---|---|---|")
    for (name, kind), each in sorted(found.items()):
        summary = " | ".join(f"{ratio:.2g}" for ratio in (min(each), median(each), max(each)))
        print(f"| {name} | {len(each)} with {kind} | {summary} |")


if __name__ == "__main__":
    main()
