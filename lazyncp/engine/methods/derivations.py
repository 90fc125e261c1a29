"""Statistics, or *fields*, that need no counting because they are constant or follow from others.

In a matching, for example, the number of singletons follows from the number of arcs. The joint law
of such a field with others is then the law of those others, with one more value in each key. The
lists of methods for plain families and for those with conditions both begin with ``reduced_plan``.
"""

from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

from lazyncp.engine.memo.laws import Law, Values, collected
from lazyncp.engine.methods.plan import Plan
from lazyncp.engine.rules.automaton import Rules
from lazyncp.engine.rules.conditioned import AnyRules, Conditioned, conditions_of, plain_part

FIELDS = "rows", "columns", "arcs", "singletons", "crossings", "nestings", "sizes", "genus"
"""These are all the fields. ``methods/laws.py`` says what they mean."""

Fields = tuple[str, ...]
"""Some of the ``FIELDS``, in their order."""

PlanFor = Callable[[Fields], Plan[Law]]
"""A function that returns the plan for other fields of the same family."""


class Derivation(NamedTuple):
    """How the value of one field follows from those of others."""

    sources: Fields
    function: Callable[..., Any]
    """This takes the values of the sources, and returns that of the field."""


def reduced_plan(
    rules: AnyRules, length: int, fields: Fields, fixed: Mapping[str, object], plan_for: PlanFor
) -> Plan[Law] | None:
    """Return a plan that does without one of the fields, or None if all of them need counting.

    ``fixed`` has the fields to which a condition gives the same value in every walk.
    """
    plain = plain_part(rules)
    derivations = _derivations_for(plain, length, fields)
    derivations |= {field: _constant(value) for field, value in fixed.items()}
    if field := next((name for name in derivations if name in fields), None):
        return _deriving(field, derivations[field], fields, plan_for)
    if field := next((name for name in _sides_of_one_cell(plain, length) if name in fields), None):
        return _one_unless_arcless(field, rules, length, fields, plan_for)
    return None


def _constant(value: object) -> Derivation:
    return Derivation((), lambda: value)


def _derivations_for(rules: Rules, length: int, fields: Fields) -> dict[str, Derivation]:
    """Return the fields that need no counting under these rules, each with its derivation."""
    found, n = {}, _elements(rules, length)
    if _has_only_small_blocks(rules, length):
        found["sizes"] = Derivation(("arcs",), lambda a: (2,) * a + (1,) * (n - 2 * a))
        found["singletons"] = Derivation(("arcs",), lambda arcs: n - 2 * arcs)
    elif "sizes" in fields:
        found["arcs"] = Derivation(("sizes",), lambda sizes: sum(sizes) - len(sizes))
        found["singletons"] = Derivation(("sizes",), lambda sizes: sizes.count(1))
    if rules.quota is not None:
        found["arcs"] = _constant(rules.required_arcs(length))
    elif not (rules.idle or rules.double):  # a perfect matching
        found["arcs"] = _constant(length // 2)
    if rules.singletons is not None:
        found["singletons"] = _constant(rules.singletons)
    sides = _sides_of_one_cell(rules, length)
    if "rows" in sides:
        found["crossings"] = found["genus"] = _constant(0)
    if "columns" in sides:
        found["nestings"] = _constant(0)
    return found


def _elements(rules: Rules, length: int) -> int:
    """Return the n of a partition or a matching. No field that needs it is asked of a braid."""
    return length + rules.double


def _has_only_small_blocks(rules: Rules, length: int) -> bool:
    """Return whether no block can have three elements."""
    arcs = rules.required_arcs(length)
    is_paired = rules.singletons == 0 and 2 * (arcs or 0) == _elements(rules, length)
    return not rules.double or is_paired or arcs in (0, 1) or 2 * (rules.gap + 1) > length


def _sides_of_one_cell(rules: Rules, length: int) -> list[str]:
    """Return ``"rows"`` if no two arcs can cross, and ``"columns"`` if no two can nest."""
    most = 0 if rules.columns == 0 else rules.max_side(length)
    bounds = {"rows": rules.rows, "columns": rules.columns or most}
    return [side for side, bound in bounds.items() if min(bound, most) <= 1]


def _deriving(field: str, derivation: Derivation, fields: Fields, plan_for: PlanFor) -> Plan[Law]:
    """Return the plan that finds the law of the other fields and the sources, and adds this one."""
    sources, function = derivation
    others = tuple(name for name in FIELDS if name in fields + sources and name != field)

    def entries(law: Law) -> Iterator[tuple[Values, int]]:
        for values, walks in law.items():
            named = dict(zip(others, values))
            named[field] = function(*map(named.get, sources))
            yield tuple(map(named.get, fields)), walks

    return plan_for(others).wrapped("", lambda run: collected(entries(run())))


def _one_unless_arcless(
    field: str, rules: AnyRules, length: int, fields: Fields, plan_for: PlanFor
) -> Plan[Law]:
    """Return the plan for a field that is 0 in the walk without arcs, and 1 in all others."""

    def run(as_if_always_1: Callable[[], Law]) -> Law:
        law, plain = as_if_always_1(), plain_part(rules)
        if Conditioned(plain, conditions_of(rules)).accepts([(0, 0)] * length):
            n = _elements(plain, length)
            arcless = dict.fromkeys(fields, 0) | {"singletons": n, "sizes": (1,) * n}
            law[tuple(arcless[name] for name in fields)] += 1
            law[tuple(1 if name == field else arcless[name] for name in fields)] -= 1
        return +law

    return _deriving(field, _constant(1), fields, plan_for).wrapped("", run)
