"""A family as the engine sees it: a size, the rules of its walks, and how to read a walk."""

from dataclasses import dataclass
from typing import Generic

from lazyncp.counts import counts_for
from lazyncp.counts.base import Counts
from lazyncp.diagrams.forms import D, Form
from lazyncp.rules.automaton import Move, Rules
from lazyncp.support.digits import brief
from lazyncp.support.limits import Limit


@dataclass(frozen=True)
class Model(Generic[D]):
    n: int
    rules: Rules
    form: Form[D]

    @property
    def length(self) -> int:
        """The number of steps in a walk."""
        return self.n - self.form.shift

    @property
    def is_empty(self) -> bool:
        return not self.rules.has_walks(self.length)

    def counts(self, limit: Limit) -> Counts:
        """The counts, for work with the given limit on n."""
        limit.check(self.n)
        return counts_for(self.rules, self.length)

    def walk(self, value: object) -> list[Move]:
        """The walk of a member. For anything else, an error that says what is wrong with it."""
        rules, form = self.rules, self.form
        diagram = form.coerce(value, self.n)
        if diagram.n != self.n:
            raise ValueError(f"it has {diagram.n} vertices, not {brief(self.n)}")
        links = form.links(diagram)
        for step, link in enumerate(links, 1):
            if link and step - link < rules.gap:
                arc = link, step + form.shift
                raise ValueError(f"its arc {arc} is {'a loop' if link == arc[1] else 'too short'}")
        walk = form.encode(links, rules.rows)
        if walk is None:
            relation = "nested" if form.conjugated else "crossing"
            raise ValueError(f"it has {rules.rows + 1} mutually {relation} arcs")
        for move in set(walk):
            if not rules.allows(move):
                fault = "is on two arcs" if any(move) else "is isolated"
                raise ValueError(f"its vertex {walk.index(move) + 1} {fault}")
        return walk
