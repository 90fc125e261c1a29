"""A family as the engine sees it: a size, the rules of its walks, and how to read a walk.

The engine works on walks, and users on diagrams. A model's *form* turns a walk into a diagram, and
``Model.walk`` goes back, which also tests membership. Every verb starts from a family's model.
"""

from dataclasses import dataclass
from math import inf
from typing import Generic

from lazyncp import engine
from lazyncp.diagrams.braid import Braid
from lazyncp.diagrams.forms import D, Form
from lazyncp.diagrams.partition import Partition
from lazyncp.diagrams.statistics import largest_crossing, largest_nesting, nesting_number
from lazyncp.engine.rules.automaton import Move, Rules, arcs_in
from lazyncp.engine.rules.conditioned import AnyRules, conditions_of, plain_part
from lazyncp.support.caches import cached_property
from lazyncp.support.digits import brief


@dataclass(frozen=True)
class Model(Generic[D]):
    """The walks of a whole family of diagrams on n vertices."""

    n: int
    rules: AnyRules
    form: Form[D]

    def __hash__(self) -> int:
        return hash((self.n, self.rules))

    @cached_property
    def length(self) -> int:
        """The number of steps in a walk."""
        return self.n - self.form.shift

    @cached_property
    def walks(self) -> engine.AnyWalks:
        """The family as the engine takes it."""
        return engine.walks_of(self.rules, self.length, self.n)

    @cached_property
    def is_empty(self) -> bool:
        """Whether the family has no member. This needs no count, but may need a long search."""
        if self._has_members_at_a_glance is None:
            return not engine.has_walks_slowly(self.walks)
        return not self._has_members_at_a_glance

    def is_empty_for(self, request: engine.Request) -> bool:
        """Return ``is_empty``, but refuse a hopeless request before any long search."""
        if self._has_members_at_a_glance is None:
            request.foresee(self.walks)
        return self.is_empty

    @cached_property
    def _has_members_at_a_glance(self) -> bool | None:
        return engine.has_walks_quickly(self.walks)

    def size(self) -> int:
        """Return the number of members."""
        return 0 if self.is_empty_for(engine.COUNT) else engine.total(self.walks)

    def capped_size(self, cap: int) -> int:
        """Return the number of members, or ``cap`` if there are more."""
        return 0 if self.is_empty else engine.capped_total(self.walks, cap)

    def walk_at(self, index: int) -> list[Move]:
        """Return the walk at an index, which may be negative, or raise ``IndexError``."""
        if self.is_empty:
            raise IndexError(index)
        return engine.walk_at(self.walks, index)

    def walk(self, value: object, *, name_arcs: bool = False) -> list[Move]:
        """Return the walk of a member. For anything else, raise an error that names the fault.

        With ``name_arcs``, it also names arcs that cross or nest too much, which takes longer.
        """
        rules, form = plain_part(self.rules), self.form
        diagram = form.coerce(value, self.n)
        if diagram.n != self.n:
            raise ValueError(f"it has {diagram.n} vertices, not {brief(self.n)}")
        links = form.links(diagram)
        for step, link in enumerate(links, 1) if rules.gap else ():
            if link and step - link < rules.gap:
                arc = link, step + form.shift
                raise ValueError(f"its arc {arc} is {'a loop' if link == arc[1] else 'too short'}")
        walk = form.encode(links, rules.rows)
        if walk is None:
            raise _too_many(diagram, rules.rows + 1, form.conjugated, name_arcs)
        if self._has_further_rules:
            self._check_further_rules(diagram, walk, name_arcs)
        return walk

    @cached_property
    def _has_further_rules(self) -> bool:
        """Whether the rules say more than how many rows and how long arcs a walk may have."""
        plain = plain_part(self.rules)
        return self.rules != Rules(plain.rows, plain.gap)

    def _check_further_rules(
        self, diagram: Partition | Braid, walk: list[Move], name_arcs: bool
    ) -> None:
        """Raise ``ValueError`` if the diagram breaks any other rule, or fails a condition."""
        rules = plain_part(self.rules)
        for move in set(walk):
            if not rules.allows(move):
                fault = "is on two arcs" if any(move) else "is isolated"
                raise ValueError(f"its vertex {walk.index(move) + 1} {fault}")
        if rules.restricted:
            self._check_restrictions(diagram, walk)
        if rules.columns is not None and (nested := nesting_number(diagram)) > rules.columns:
            raise _too_many(diagram, nested, True, name_arcs)
        for condition in conditions_of(self.rules):
            if not condition.accepts(walk):
                raise ValueError(condition.fault(diagram))

    def _check_restrictions(self, diagram: Partition | Braid, walk: list[Move]) -> None:
        """Raise ``ValueError`` if the diagram breaks a quota or has a singleton."""
        rules, arcs = plain_part(self.rules), arcs_in(walk)
        if rules.arcs not in (None, arcs):
            raise ValueError(f"it has {arcs} arcs, not {brief(rules.arcs)}")
        if rules.rests is not None and rules.rests != self.length - arcs:
            wanted = brief(rules.rests + self.form.shift)
            raise ValueError(f"it has {len(diagram)} blocks, not {wanted}")
        if rules.singletons == 0 and isinstance(diagram, Partition):
            for block in diagram:
                if len(block) == 1:
                    raise ValueError(f"its element {block[0]} is a singleton")


class QuickModel(Model[D]):
    """A model that raises ``GaveUp`` where counting or indexing would take long.

    ``explain`` judges a tally through it, once it has checked that the family is not plainly empty.
    """

    def size(self) -> int:
        return engine.capped_total_quickly(self.walks, inf)

    def capped_size(self, cap: int) -> int:
        return engine.capped_total_quickly(self.walks, cap)

    def walk_at(self, index: int) -> list[Move]:
        return engine.walk_at_quickly(self.walks, index)


def _too_many(diagram: Partition | Braid, number: int, nested: bool, name_arcs: bool) -> ValueError:
    """Return the error for a diagram with ``number`` mutually nested or crossing arcs."""
    message = f"it has {number} mutually {'nested' if nested else 'crossing'} arcs"
    if name_arcs:
        arcs = (largest_nesting if nested else largest_crossing)(diagram)[:number]
        message += f": {brief(list(arcs))[1:-1]}"
    return ValueError(message)
