"""Statistics, or *fields*, that need no counting because they are constant or follow from others.

In a matching, for example, the number of singletons follows from the number of arcs. The joint law
of such a field with others is then the law of those others, with one more value in each key.
"""

from collections import Counter
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from toolz import keymap

from lazyncp.engine.memo.laws import Law
from lazyncp.engine.methods.plan import Plan
from lazyncp.engine.rules.automaton import Rules

FIELDS = "rows", "columns", "arcs", "singletons", "crossings", "nestings", "sizes", "genus"
"""These are all the fields. ``methods/laws.py`` says what they mean."""

Fields = tuple[str, ...]
"""Some of the ``FIELDS``, in their order."""


class Derivation(NamedTuple):
    """How the value of one field follows from those of others."""

    sources: Fields
    function: Callable[..., Any]
    """This takes the values of the sources, and returns that of the field."""


def constant(value: object) -> Derivation:
    """Return the derivation of a field that has the same value in every walk."""
    return Derivation((), lambda: value)


def derivations_for(rules: Rules, length: int, fields: Fields) -> dict[str, Derivation]:
    """Return the fields that need no counting under these rules, each with its derivation."""
    found = {}
    if not rules.double:  # a matching
        found["sizes"] = Derivation(("arcs",), lambda a: (2,) * a + (1,) * (length - 2 * a))
        found["singletons"] = Derivation(("arcs",), lambda arcs: length - 2 * arcs)
    elif "sizes" in fields:
        found["arcs"] = Derivation(("sizes",), lambda sizes: sum(sizes) - len(sizes))
        found["singletons"] = Derivation(("sizes",), lambda sizes: sizes.count(1))
    if rules.quota is not None:
        found["arcs"] = constant(rules.required_arcs(length))
    elif not (rules.idle or rules.double):  # a perfect matching
        found["arcs"] = constant(length // 2)
    if rules.singletons is not None:
        found["singletons"] = constant(rules.singletons)
    if rules.rows == 1 or rules.columns == 0:
        found["crossings"] = constant(0)
    # Long arcs or a restriction can make a family tiny. A joint law is then far quicker to tally.
    if rules.rows == 1 and (fields == ("genus",) or (rules.gap <= 1 and not rules.restricted)):
        found["genus"] = constant(0)
    if rules.columns in (0, 1):
        found["nestings"] = constant(0)
    return found


def derived_plan(
    derivations: Mapping[str, Derivation], fields: Fields, plan_for: Callable[[Fields], Plan[Law]]
) -> Plan[Law] | None:
    """Return a plan that derives one of the fields, or None if none of them can be derived.

    ``plan_for`` gives the plan for the other fields, together with the sources of that one.
    """
    if not (field := next((name for name in derivations if name in fields), None)):
        return None
    sources, function = derivations[field]
    others = tuple(name for name in FIELDS if name in fields + sources and name != field)

    def extended(values: tuple[Any, ...]) -> tuple[Any, ...]:
        named = dict(zip(others, values))
        named[field] = function(*map(named.get, sources))
        return tuple(map(named.get, fields))

    return plan_for(others).wrapped("", lambda run: Counter(keymap(extended, run())))
