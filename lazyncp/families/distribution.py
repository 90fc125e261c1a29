"""The exact distribution of one statistic or several over a family.

The engine counts *walks* on Young diagrams, under ``Rules``. The crossing number is the most rows
in a member's walk, and the nesting number its most columns. The rules can bound both, so their laws
are differences of counts. The rules can also fix the number of singletons, or that of arcs, which
gives the blocks. A joint law applies one such restriction within another. Below, a *field* is one
of these four attributes of the rules.

Any other statistic, and any slice, is tallied member by member.
"""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable
from contextlib import suppress
from dataclasses import replace
from itertools import count
from typing import Any, NamedTuple, TypeVar, cast, overload

from toolz import juxt

from lazyncp.diagrams import statistics
from lazyncp.diagrams.forms import Arcs, D
from lazyncp.engine.memo import distributions
from lazyncp.families.counting import size_of
from lazyncp.families.family import Family, is_slice, model_of
from lazyncp.families.feasibility import Advice, check_count
from lazyncp.families.model import Model
from lazyncp.support.checks import one_of
from lazyncp.support.limits import TooLargeError
from lazyncp.support.progress import track

V = TypeVar("V", bound=Hashable)

Several = tuple[str | Callable[[Any], Hashable], ...] | list[Any]

Law = Counter[tuple[int, ...]]
"""The number of members for each tuple of values that occurs."""

STATISTICS: dict[str, Callable[[Any], int]] = {
    "blocks": len,
    "arcs": lambda diagram: len(diagram.arcs),
    "singletons": lambda partition: sum(len(block) == 1 for block in partition),
    "crossing_number": statistics.crossing_number,
    "nesting_number": statistics.nesting_number,
    "number_of_crossings": statistics.number_of_crossings,
    "number_of_nestings": statistics.number_of_nestings,
}

_FIELDS = "rows", "columns", "arcs", "singletons"  # in the order in which they are nested
_MOST_TALLIED = 10**9


@overload
def distribution(family: Family[D], statistic: str) -> dict[int, int]: ...
@overload
def distribution(family: Family[D], statistic: Callable[[D], V]) -> dict[V, int]: ...
@overload
def distribution(family: Family[D], statistic: Several) -> dict[tuple[Any, ...], int]: ...
def distribution(family: Family[D], statistic: Any) -> dict[Any, int]:
    """Return, for each value of the statistic that occurs, its number of members.

    ``statistic`` is a name, any function of a member whose values are hashable, or a tuple of
    these for their joint law. The values are in ascending order if they can be compared.

    >>> from lazyncp import partitions
    >>> distribution(partitions(6), "blocks")
    {1: 1, 2: 31, 3: 89, 4: 65, 5: 15, 6: 1}
    >>> distribution(partitions(5, k=None), ("crossing_number", "nesting_number"))
    {(0, 0): 1, (1, 1): 33, (1, 2): 8, (2, 1): 8, (2, 2): 2}
    >>> distribution(partitions(4), lambda partition: len(partition[0]))
    {1: 5, 2: 6, 3: 3, 4: 1}

    The names ``"blocks"``, ``"arcs"``, ``"singletons"``, ``"crossing_number"`` and
    ``"nesting_number"`` are counted without listing the family, also jointly. Our functions of the
    same names mean these, and so does ``len`` for blocks. Work beyond the memory budget raises
    ``TooLargeError``.

    All else is tallied member by member: ``"number_of_crossings"``, ``"number_of_nestings"``, other
    functions, and any statistic of a slice. That raises ``TooLargeError`` above 10⁹ members.

    An unknown name raises ``ValueError``, and so do the blocks or singletons of braids.
    """
    model, is_joint = model_of(family), isinstance(statistic, tuple | list)
    functions = [_function_for(model, part) for part in (statistic if is_joint else [statistic])]
    readings = [_reading_for(model, function) for function in functions]
    if None in readings or is_slice(family) or model.n == 0:
        law = _tally(family, juxt(functions) if is_joint else functions[0])
    else:
        joint = _count(model, [reading for reading in readings if reading])
        law = {values if is_joint else values[0]: members for values, members in joint.items()}
    with suppress(TypeError):
        return dict(sorted(law.items()))
    return dict(law)


def _function_for(model: Model[Any], statistic: Any) -> Callable[[Any], Hashable]:
    """Return the function of a member that a user's statistic stands for."""
    if callable(statistic):
        return cast(Callable[[Any], Hashable], statistic)
    one_of(statistic, "a statistic that is no function", list(STATISTICS))
    if isinstance(model.form, Arcs) and statistic in ("blocks", "singletons"):
        raise ValueError(f"a braid has arcs, but no {statistic}")
    return STATISTICS[statistic]


def _tally(family: Family[D], function: Callable[[D], Hashable]) -> dict[Any, int]:
    """Return the distribution of any function, by calling it on every member."""
    if family[_MOST_TALLIED : _MOST_TALLIED + 1]:
        raise TooLargeError(
            f"this distribution is tallied member by member, and {family!r} has more than "
            f"{_MOST_TALLIED:,}; estimate it from random members instead, in Python with "
            "Counter(map(function, islice(samples(family), 100_000))), where the function takes a "
            "member, as lazyncp.number_of_crossings does"
        )
    return Counter(map(function, track(family, "tallying")))


class _Reading(NamedTuple):
    """A statistic that is ``offset + factor * value`` for the value of one field of the rules."""

    field: str
    offset: int = 0
    factor: int = 1


def _reading_for(model: Model[Any], function: object) -> _Reading | None:
    """Return how a statistic is read off the walks, or None if it cannot be."""
    n, sides = model.n, ("columns", "rows") if model.form.conjugated else ("rows", "columns")
    readings = {
        "crossing_number": _Reading(sides[0]),
        "nesting_number": _Reading(sides[1]),
        "arcs": _Reading("arcs"),
        # Each arc joins two blocks into one, and in a matching it takes up two singletons.
        "blocks": None if isinstance(model.form, Arcs) else _Reading("arcs", n, -1),
        "singletons": _Reading("singletons") if model.rules.double else _Reading("arcs", n, -2),
    }
    return next((readings[name] for name in readings if STATISTICS[name] is function), None)


def _count(model: Model[Any], readings: list[_Reading]) -> dict[tuple[int, ...], int]:
    """Return the joint law of some statistics over a whole family, without listing it."""
    fields = tuple(field for field in _FIELDS if any(field == each.field for each in readings))
    with Advice(model):
        law = distributions.remembered((model, fields), lambda: _joint_law(model, fields))
    places = [(fields.index(field), offset, factor) for field, offset, factor in readings]
    return {tuple(a + b * values[i] for i, a, b in places): n for values, n in law.items()}


def _joint_law(model: Model[Any], fields: tuple[str, ...]) -> Law:
    """Return the joint law of these fields, by restricting the first to each of its values."""
    if model.is_empty:
        return Counter()
    if not fields:
        return Counter({(): size_of(model)})
    check_count(model)
    field, rest = fields[0], fields[1:]
    if field in ("rows", "columns"):
        return _by_bound(model, field, rest)
    law: Law = Counter()
    for value, members in _by_arcs(model) if field == "arcs" else _by_singletons(model):
        if members and rest:
            # Only arcs can come before another field. They replace a quota of ``rests``.
            part = _joint_law(_restricted(model, arcs=value, rests=None), rest)
            law.update({(value, *values): number for values, number in part.items()})
        elif members:
            law[value,] = members
    return law


def _by_bound(model: Model[Any], side: str, rest: tuple[str, ...]) -> Law:
    """Return the joint law of the rows or the columns, and the other fields.

    The members that need exactly j rows are those within the bound j, less those within j − 1.
    """
    # Just below the bound that can no longer bind, there are the most shapes to count.
    hardest = max(model.length // 2 - model.rules.gap - 1, 1)
    if (given := getattr(model.rules, side)) is None or given > hardest:
        check_count(_restricted(model, **{side: hardest}))  # so that a refusal comes at once
    law: Law = Counter()
    size, fewer = size_of(model), law.copy()
    for bound in track(count(), "counting"):
        # The rules need at least one row, but 0 columns says the same as 0 rows.
        admitted = _joint_law(_restricted(model, **{side if bound else "columns": bound}), rest)
        law.update({(bound, *values): number for values, number in (admitted - fewer).items()})
        if (fewer := admitted).total() == size:
            break
    return law


def _by_arcs(model: Model[Any]) -> Iterable[tuple[int, int]]:
    rules = model.rules.on_arcs(model.length)
    if rules.arcs is not None:
        return [(rules.arcs, size_of(model))]
    if not (rules.idle or rules.double):  # a perfect matching
        return [(model.n // 2, size_of(model))]
    return enumerate(distributions.count_by_arcs(rules, model.length))


def _by_singletons(model: Model[Any]) -> Iterable[tuple[int, int]]:
    if model.rules.singletons is not None:
        return [(model.rules.singletons, size_of(model))]
    return enumerate(distributions.count_by_singletons(model.simplified, model.length))


def _restricted(model: Model[Any], **fields: Any) -> Model[Any]:
    return replace(model, rules=model.rules._replace(**fields))
