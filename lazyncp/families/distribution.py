"""The exact distribution of a statistic over a family.

A whole family is tallied without listing it: each value of the statistic is a restriction, and the
restricted family is counted. A slice is tallied member by member.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import count
from typing import Any, Literal, get_args

from lazyncp.diagrams.forms import Arcs, D
from lazyncp.diagrams.statistics import crossing_number, nesting_number
from lazyncp.engine.memo import distributions
from lazyncp.families.counting import size_of
from lazyncp.families.family import Family, is_slice, model_of
from lazyncp.families.feasibility import Advice, check_count
from lazyncp.families.model import Model
from lazyncp.support.checks import one_of
from lazyncp.support.progress import track

Statistic = Literal["blocks", "arcs", "singletons", "crossing_number", "nesting_number"]

Tally = Iterable[tuple[int, int]]
"""Values of a statistic, each with its number of members, which may be 0."""

_DEFINITIONS: dict[Statistic, Callable[[Any], int]] = {
    "blocks": len,
    "arcs": lambda diagram: len(diagram.arcs),
    "singletons": lambda partition: sum(len(block) == 1 for block in partition),
    "crossing_number": crossing_number,
    "nesting_number": nesting_number,
}


def distribution(family: Family[D], statistic: Statistic) -> dict[int, int]:
    """Return, for each value of the statistic that occurs, its number of members.

    The values are in ascending order. The statistics are ``"blocks"``, ``"arcs"``,
    ``"singletons"``, ``"crossing_number"`` and ``"nesting_number"``. Any other raises
    ``ValueError``, and so do the blocks or singletons of braids. Work beyond the memory budget
    raises ``TooLargeError``.

    A whole family is tallied without listing it. A slice is tallied member by member.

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
    with Advice(model):
        return distributions.remembered((model, statistic), lambda: _tally(model, statistic))


def _tally(model: Model[D], statistic: Statistic) -> Tally:
    check_count(model)
    if statistic in ("crossing_number", "nesting_number"):
        by_rows = (statistic == "crossing_number") != model.form.conjugated
        return _by_bound(model, "rows" if by_rows else "columns")
    if statistic == "singletons" and model.rules.double:
        if model.rules.singletons is not None:
            return [(model.rules.singletons, size_of(model))]
        return enumerate(distributions.count_by_singletons(model.simplified, model.length))
    # Each arc joins two blocks into one, and in a matching it takes up two singletons.
    in_terms_of_arcs = {"arcs": (0, 1), "blocks": (model.n, -1), "singletons": (model.n, -2)}
    offset, factor = in_terms_of_arcs[statistic]
    return ((offset + factor * arcs, members) for arcs, members in _by_arcs(model))


def _by_arcs(model: Model[D]) -> Tally:
    rules = model.rules.on_arcs(model.length)
    if rules.arcs is not None:
        return [(rules.arcs, size_of(model))]
    if not (rules.idle or rules.double):  # a perfect matching
        return [(model.n // 2, size_of(model))]
    return enumerate(distributions.count_by_arcs(rules, model.length))


def _by_bound(model: Model[D], bound: str) -> Iterator[tuple[int, int]]:
    """Yield each j with the members that need exactly j rows, or exactly j columns."""

    def bounded(field: str, value: Any) -> Model[D]:
        return replace(model, rules=model.rules._replace(**{field: value}))

    if bound == "columns" and model.rules.columns is None:  # refuse the hardest count first
        check_count(bounded(bound, max(model.length // 2 - model.rules.gap - 1, 0)))
    size, fewer = size_of(model), 0
    for value in track(count(), "counting"):
        field = bound if value else "columns"  # no rows means no columns
        admitted = size_of(bounded(field, value))
        yield value, admitted - fewer
        if (fewer := admitted) == size:
            return
