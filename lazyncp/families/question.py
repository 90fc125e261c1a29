"""A user's question for the law of a statistic, and the two ways to answer it.

The engine counts *walks* on Young diagrams, and knows the laws of some of their statistics, which
it calls *fields*. The crossing number is the most rows in a member's walk, and the nesting number
its most columns. Any other statistic, and any slice, is tallied member by member. The engine may
also ask for a tally of its fields, if the family is small.
"""

from collections import Counter
from collections.abc import Callable, Hashable
from contextlib import suppress
from functools import partial
from operator import countOf
from typing import Any, TypeVar, cast

from toolz import juxt

from lazyncp import engine
from lazyncp.diagrams import statistics
from lazyncp.diagrams.forms import Arcs
from lazyncp.engine import MOST_TALLIED
from lazyncp.families.family import Family, is_slice, model_of, number_of_members, with_quick_model
from lazyncp.support.checks import one_of
from lazyncp.support.limits import SEE_EXPLAIN_LAW, GaveUp, TooLargeError
from lazyncp.support.progress import close_bars, track

V = TypeVar("V", bound=Hashable)

Function = Callable[[Any], Hashable]

STATISTICS: dict[str, Function] = {
    "blocks": len,
    "arcs": lambda diagram: len(diagram.arcs),
    "singletons": lambda partition: countOf(map(len, partition), 1),
    "block_sizes": lambda partition: partition.block_sizes,
    "crossing_number": statistics.crossing_number,
    "nesting_number": statistics.nesting_number,
    "number_of_crossings": statistics.number_of_crossings,
    "number_of_nestings": statistics.number_of_nestings,
    "genus": statistics.genus,
}

_NOT_FOR_BRAIDS = "blocks", "singletons", "block_sizes", "genus"

_FIELDS: dict[str, str] = {
    "crossing_number": "rows",
    "nesting_number": "columns",
    "blocks": "arcs",
    "arcs": "arcs",
    "singletons": "singletons",
    "block_sizes": "sizes",
    "number_of_crossings": "crossings",
    "number_of_nestings": "nestings",
    "genus": "genus",
}
"""The field from which each statistic is read."""

_STATISTIC_OF = {field: name for name, field in _FIELDS.items() if name != "blocks"}

_COUNTED_IN: list[tuple[set[str | None], str]] = [
    ({"arcs", "singletons", "rows", "columns"}, "a whole family, though not in a slice"),
    ({"genus"}, "whole families of partitions and matchings without crossings, as k=2 gives them"),
    (
        {"arcs", "singletons", "crossings", "nestings"},
        "whole families that have no condition such as minima",
    ),
    (
        {"arcs", "singletons", "sizes"},
        "whole families of matchings, and of partitions with regular=1, k=None or k=2, and no "
        "max_nesting, minima or maxima",
    ),
]
"""For a refusal: the families in which some fields have a joint law that needs no tally."""

_ESTIMATE = (
    "To estimate it from random members in Python, use "
    "Counter(function(m) for m in islice(samples(family), 100_000)), where the function "
    "returns the statistic of a member"
)


class Question:
    """The law of a statistic over a family. Making one checks both arguments."""

    def __init__(self, family: Family[Any], statistic: Any) -> None:
        self._family, self._model = family, model_of(family)
        self._is_joint = isinstance(statistic, tuple | list)
        parts = statistic if self._is_joint else [statistic]
        self._functions = [self._function_for(part) for part in parts]
        self._names = [self._name_of(function) for function in self._functions]
        self._fields = {_FIELDS.get(name) for name in self._names}

    def answer(self) -> dict[Any, int]:
        """Return the number of members for each value, in no particular order."""
        with suppress(engine.NoMethod):
            walks, fields = self._for_engine(self._family)
            try:
                return self._counted(walks, fields)
            except TooLargeError as refusal:
                cause = str(refusal).removesuffix(SEE_EXPLAIN_LAW)
                refusal.args = (f"{cause}. {_ESTIMATE}{SEE_EXPLAIN_LAW}",)
                raise
        if _has_too_many_to_tally(self._family):
            raise TooLargeError(self._advice())
        return self._tallied(juxt(self._functions) if self._is_joint else self._functions[0])

    def verdict(self) -> str:
        """Return whether ``answer`` will work, and how, for ``explain``. This is quick."""
        family = with_quick_model(self._family)
        try:
            with suppress(engine.NoMethod):
                if verdict := engine.verdict_on_law(*self._for_engine(family)):
                    return verdict
                with suppress(GaveUp):
                    return _verdict_on_tally(family)
                return "works, by a tally"  # the members are few enough, though slow to count
            return _verdict_on_tally(family)
        except GaveUp:
            return f"may work, by a tally, if there are at most {MOST_TALLIED:,} members"
        except TooLargeError:
            return "refused, since it must be tallied, and the members cannot be listed"

    def _function_for(self, statistic: Any) -> Function:
        """Return the function of a member that a user's statistic stands for."""
        if callable(statistic):
            return cast(Function, statistic)
        one_of(statistic, "a statistic, unless it is a function,", list(STATISTICS))
        if isinstance(self._model.form, Arcs) and statistic in _NOT_FOR_BRAIDS:
            raise ValueError(f"a braid has arcs, but no {statistic}")
        return STATISTICS[statistic]

    def _name_of(self, function: Function) -> str:
        """Return the name of one of our statistics, or "" for any other function."""
        name = next((name for name in STATISTICS if STATISTICS[name] is function), "")
        return "" if isinstance(self._model.form, Arcs) and name in _NOT_FOR_BRAIDS else name

    def _for_engine(self, family: Family[Any]) -> tuple[engine.AnyWalks, tuple[str, ...]]:
        """Return the walks and the fields to ask the engine about, or raise ``NoMethod``."""
        model, walks = self._model, self._model.walks
        if None in self._fields or is_slice(family) or model.n == 0:
            raise engine.NoMethod
        if model.form.conjugated:  # its members are those of the usual form with the bounds swapped
            if not isinstance(walks, engine.Walks):
                raise engine.NoMethod
            walks = walks._replace(rules=walks.rules.conjugate)
        return walks, tuple(field for field in engine.FIELDS if field in self._fields)

    def _counted(self, walks: engine.AnyWalks, fields: tuple[str, ...]) -> dict[Any, int]:
        """Return the law from the engine, with the keys that the user asked for."""
        places = [(fields.index(_FIELDS[name]), name == "blocks") for name in self._names]

        def key(values: tuple[Any, ...]) -> Hashable:
            # Each arc joins two blocks into one, so there are n − arcs blocks.
            found = [walks.n - values[i] if is_blocks else values[i] for i, is_blocks in places]
            return tuple(found) if self._is_joint else found[0]

        if self._model.is_empty_for(engine.law_request(fields)):
            return {}
        of_fields = juxt([STATISTICS[_STATISTIC_OF[field]] for field in fields])
        law = engine.law(walks, fields, partial(self._tallied, of_fields))
        return {key(values): members for values, members in law.items()}

    def _tallied(self, function: Callable[[Any], V]) -> Counter[V]:
        """Return the law of a function, by calling it on every member."""
        try:  # in ``map``, a StopIteration from the function would end the tally in silence
            return Counter(function(member) for member in track(self._family, "tallying"))
        except BaseException:
            close_bars()
            raise

    def _advice(self) -> str:
        """Return the refusal of a tally, with what the user can do instead."""
        elsewhere = next((where for known, where in _COUNTED_IN if self._fields <= known), None)
        return (
            f"this distribution is tallied member by member, and {self._family} has more than "
            f"{MOST_TALLIED:,} members. "
            + (f"It is counted without listing in {elsewhere}. " if elsewhere else "")
            + _ESTIMATE
        )


def _has_too_many_to_tally(family: Family[Any]) -> bool:
    return bool(family[MOST_TALLIED : MOST_TALLIED + 1])


def _verdict_on_tally(family: Family[Any]) -> str:
    """Return whether a tally will work, and how many members it lists.

    The family must come from ``with_quick_model``. This raises ``GaveUp`` if it is slow to count.
    """
    if _has_too_many_to_tally(family):
        return (
            f"refused, since it must be tallied, and there are more than {MOST_TALLIED:,} members"
        )
    members = number_of_members(family)
    how = f"by a tally of {members:,} member{'' if members == 1 else 's'}"
    try:
        _ = members and (family[0], family[-1])  # the ends of a slice may have deep ranks
    except GaveUp:
        return f"may work, {how}"
    return f"works, {how}"
