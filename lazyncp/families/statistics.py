"""The exact law of a statistic over a family."""

import sys
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import count
from typing import Any, Literal, get_args

from more_itertools import last

from lazyncp.counts.layers import exact
from lazyncp.diagrams.forms import Arcs, D
from lazyncp.diagrams.statistics import crossing_number, nesting_number
from lazyncp.families import reach
from lazyncp.families.counting import size_of
from lazyncp.families.family import Family, is_slice, model_of
from lazyncp.families.model import Model
from lazyncp.support.cache import STORE
from lazyncp.support.checks import one_of
from lazyncp.support.progress import track

Statistic = Literal["blocks", "arcs", "singletons", "crossing_number", "nesting_number"]

_DEFINITIONS: dict[Statistic, Callable[[Any], int]] = {
    "blocks": len,
    "arcs": lambda diagram: len(diagram.arcs),
    "singletons": lambda partition: sum(len(block) == 1 for block in partition),
    "crossing_number": crossing_number,
    "nesting_number": nesting_number,
}


def distribution(family: Family[D], statistic: Statistic) -> dict[int, int]:
    """For each value of the statistic that occurs, in ascending order, its number of members.

    The statistics are ``"blocks"``, ``"arcs"``, ``"singletons"``, ``"crossing_number"`` and
    ``"nesting_number"``; a braid has no blocks or singletons. Only a slice is enumerated.

    >>> from lazyncp import partitions
    >>> distribution(partitions(6), "blocks")
    {1: 1, 2: 31, 3: 89, 4: 65, 5: 15, 6: 1}
    """
    model = model_of(family)
    one_of(statistic, "the statistic", get_args(Statistic))
    if isinstance(model.form, Arcs) and statistic in ("blocks", "singletons"):
        raise ValueError(f"a braid has arcs, but no {statistic}")
    if is_slice(family) or model.n == 0 or model.is_empty:
        tally = Counter(map(_DEFINITIONS[statistic], track(family, "tallying")))
        return dict(sorted(tally.items()))
    key = "law", (model, statistic)
    law: dict[int, int] | None = STORE.get(key)
    if law is None:
        law = {value: ways for value, ways in sorted(_tally(model, statistic)) if ways}
        STORE.put(key, law, sum(100 + sys.getsizeof(ways) for ways in law.values()))
    return law.copy()


def _tally(model: Model[D], statistic: Statistic) -> Iterator[tuple[int, int]]:
    n, rules = model.n, model.rules
    if statistic in ("crossing_number", "nesting_number"):
        by_rows = (statistic == "crossing_number") != model.form.conjugated
        return _by_bound(model, "rows" if by_rows else "columns")
    if statistic == "singletons" and rules.double:
        if rules.singletons is not None:
            return iter([(rules.singletons, size_of(model))])
        return _by_counter(model, "singletons", n if rules.rests is None else rules.rests + 1)

    if (arcs := rules.on_arcs(model.length).arcs) is not None:
        by_arcs = iter([(arcs, size_of(model))])
    elif not (rules.idle or rules.double):
        by_arcs = iter([(n // 2, size_of(model))])
    else:
        most = model.length if rules.double else n // 2
        by_arcs = _by_counter(model, "arcs", min(most, max(model.length - rules.gap, 0)))
    offset, factor = {"arcs": (0, 1), "blocks": (n, -1), "singletons": (n, -2)}[statistic]
    return ((offset + factor * arcs, ways) for arcs, ways in by_arcs)


def _by_counter(model: Model[D], counter: str, most: int) -> Iterator[tuple[int, int]]:
    """A sweep that owes the most also passes through all the tags that owe less."""
    largest, length = _with(model, counter, most), model.length
    reach.require(reach.counting, model)
    way = reach.counting(largest, largest.rules)
    models = [_with(model, counter, value) for value in range(most + 1)]
    if way.totals is not exact.totals:
        return enumerate(map(size_of, models))
    sweep = exact.totals_from(way.rules, [each.rules.start[1] for each in models], length)
    return enumerate(last(track(sweep, "counting", length + 1)))


def _by_bound(model: Model[D], bound: str) -> Iterator[tuple[int, int]]:
    """The members that a bound of j admits, and that of j − 1 does not."""
    if bound == "columns" and model.rules.columns is None:  # no formula serves the widest bound
        reach.require(reach.counting, model)
        reach.counting(_with(model, bound, max(model.length // 2 - model.rules.gap - 1, 0)))
    size, fewer = size_of(model), 0
    for value in track(count(), "counting"):
        admitted = size_of(_with(model, bound if value else "columns", value))
        yield value, admitted - fewer
        if (fewer := admitted) == size:
            return


def _with(model: Model[D], field: str, value: Any) -> Model[D]:
    return replace(model, rules=model.rules._replace(**{field: value}))
