"""The exact distribution of one statistic or several over a family.

The engine counts *walks* on Young diagrams, and knows the laws of some of their statistics, which
it calls *fields*. The crossing number is the most rows in a member's walk, and the nesting number
its most columns. Any other statistic, and any slice, is tallied member by member.
"""

from collections import Counter
from collections.abc import Callable, Hashable
from contextlib import suppress
from typing import Any, Literal, TypeVar, cast, overload

from toolz import juxt

from lazyncp import engine
from lazyncp.diagrams import statistics
from lazyncp.diagrams.forms import Arcs, D
from lazyncp.families.family import Family, is_slice, model_of
from lazyncp.families.model import Model
from lazyncp.support.checks import one_of
from lazyncp.support.limits import TooLargeError
from lazyncp.support.progress import close_bars, track

V = TypeVar("V", bound=Hashable)

Several = tuple[str | Callable[[Any], Hashable], ...] | list[Any]

STATISTICS: dict[str, Callable[[Any], Hashable]] = {
    "blocks": len,
    "arcs": lambda diagram: len(diagram.arcs),
    "singletons": lambda partition: sum(len(block) == 1 for block in partition),
    "block_sizes": lambda partition: partition.block_sizes,
    "crossing_number": statistics.crossing_number,
    "nesting_number": statistics.nesting_number,
    "number_of_crossings": statistics.number_of_crossings,
    "number_of_nestings": statistics.number_of_nestings,
}

_FIELDS: dict[str, str] = {
    "crossing_number": "rows",
    "nesting_number": "columns",
    "arcs": "arcs",
    "blocks": "arcs",
    "singletons": "singletons",
    "block_sizes": "sizes",
    "number_of_crossings": "crossings",
    "number_of_nestings": "nestings",
}
"""The field from which each statistic is read."""

_MOST_TALLIED = 10**9


@overload
def distribution(  # type: ignore[overload-overlap]  # this name is a str too
    family: Family[D], statistic: Literal["block_sizes"]
) -> dict[tuple[int, ...], int]: ...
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
    ``"nesting_number"`` are counted without listing the family, also jointly. So are
    ``"number_of_crossings"``, ``"number_of_nestings"`` and ``"block_sizes"``, a descending tuple,
    in the families that have a formula for them; ``docs/reference.md`` says which. Our functions of
    the same names mean these, and so does ``len`` for blocks. Work beyond the memory budget raises
    ``TooLargeError``.

    All else is tallied member by member, as is any statistic of a slice. That raises
    ``TooLargeError`` above 10⁹ members.

    An unknown name raises ``ValueError``, and so do the blocks, singletons or sizes of braids.
    """
    model, is_joint = model_of(family), isinstance(statistic, tuple | list)
    functions = [_function_for(model, part) for part in (statistic if is_joint else [statistic])]
    law = _count(family, [_name_of(model, function) for function in functions])
    if law is None:
        law = _tally(family, juxt(functions) if is_joint else functions[0])
    elif not is_joint:
        law = {value: members for (value,), members in law.items()}
    with suppress(TypeError):
        return dict(sorted(law.items()))
    return dict(law)


def _function_for(model: Model[Any], statistic: Any) -> Callable[[Any], Hashable]:
    """Return the function of a member that a user's statistic stands for."""
    if callable(statistic):
        return cast(Callable[[Any], Hashable], statistic)
    one_of(statistic, "a statistic that is no function", list(STATISTICS))
    if isinstance(model.form, Arcs) and statistic in ("blocks", "singletons", "block_sizes"):
        raise ValueError(f"a braid has arcs, but no {statistic}")
    return STATISTICS[statistic]


def _tally(family: Family[D], function: Callable[[D], Hashable]) -> dict[Any, int]:
    """Return the distribution of any function, by calling it on every member."""
    if family[_MOST_TALLIED : _MOST_TALLIED + 1]:
        raise TooLargeError(
            f"this distribution is tallied member by member, and {family!r} has more than "
            f"{_MOST_TALLIED:,}; estimate it from random members instead, in Python with "
            "Counter(function(m) for m in islice(samples(family), 100_000)), where the function "
            "takes a member, as lazyncp.number_of_crossings does"
        )
    try:  # in ``map``, a StopIteration from the function would end the tally in silence
        return Counter(function(member) for member in track(family, "tallying"))
    except BaseException:
        close_bars()
        raise


def _name_of(model: Model[Any], function: object) -> str:
    """Return the name of one of our statistics, or "" for any other function."""
    name = next((name for name in STATISTICS if STATISTICS[name] is function), "")
    return "" if isinstance(model.form, Arcs) and name == "blocks" else name


def _count(family: Family[D], names: list[str]) -> dict[Any, int] | None:
    """Return the joint law of some statistics from the engine, or None if it must be tallied."""
    model, fields = model_of(family), [_FIELDS.get(name) for name in names]
    if None in fields or is_slice(family) or model.n == 0 or model.is_empty:
        return None
    walks, distinct = model.walks, tuple(field for field in engine.FIELDS if field in fields)
    if model.form.conjugated:  # its members are those of the usual form with the bounds swapped
        walks = walks._replace(rules=walks.rules.conjugate)
    try:
        law = engine.law(walks, distinct)
    except engine.NoMethod:
        return None
    # Each arc joins two blocks into one.
    places = [(distinct.index(field), name == "blocks") for field, name in zip(fields, names)]
    return {
        tuple([model.n - values[i] if is_blocks else values[i] for i, is_blocks in places]): members
        for values, members in law.items()
    }
