"""A plan: what one method would do for one family, and how much memory that is predicted to take.

``docs/architecture.md`` shows how to write a method that returns one.
"""

from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial
from typing import Generic, NamedTuple, TypeVar, cast

from lazyncp.engine.memo.store import STORE
from lazyncp.engine.rules.automaton import Rules
from lazyncp.engine.work import UNLIMITED, Work
from lazyncp.support import limits
from lazyncp.support.limits import GaveUp, Limit
from lazyncp.support.memory import in_units

T = TypeVar("T", covariant=True)
U = TypeVar("U")


class NoMethod(Exception):
    """No method of a list offers a plan."""


class Walks(NamedTuple):
    """The walks of one family, which is all that the engine knows of it."""

    rules: Rules
    length: int
    n: int
    """The vertices of a member. Only the limits on n need this."""


class Plan(NamedTuple, Generic[T]):
    """What a method offers to do for one family. Making a plan computes no count."""

    name: str
    """The method as messages name it, such as "the table"."""
    bytes: int
    """The predicted memory. It is 0 if the method holds little beside its result."""
    run: Callable[..., T]
    """Carries out the plan. Each verb's module says which arguments it takes."""
    fallback: "Plan[T] | None" = None
    """For a method that must try before it knows: the plan to follow if it raises ``GaveUp``."""
    limit: Limit = limits.DIAGRAM
    """The largest n that the method accepts."""
    least_budget: int = 0
    """The bytes that the method may use however small the budget is."""
    work: Work = UNLIMITED
    """The predicted running time. Only the plans that compete with a search give it."""
    is_ready: Callable[[], object] = lambda: False
    """For those plans too: tells whether their counts are stored, so that they take no time."""

    def carry_out(self, *arguments: object, n: int = 0) -> T:
        """Check the plan and run it. The fallback is checked only if it is needed."""
        self.check(n)
        if self.fallback is None:
            return self.run(*arguments)
        with suppress(GaveUp):
            return self.run(*arguments)
        return self.fallback.carry_out(*arguments, n=n)

    def check(self, n: int = 0) -> None:
        """Raise ``TooLargeError``, with the cause, unless the plan fits."""
        if not self.fits(n):
            self.limit.check(n)
            STORE.meter(self.name, max(STORE.budget, self.least_budget)).expect(self.bytes)

    def fits(self, n: int) -> bool:
        """Return whether n is within the limit, and the prediction within the budget."""
        return n <= self.limit.most and self.bytes <= max(STORE.budget, self.least_budget)

    @property
    def last_resort(self) -> "Plan[T]":
        """The plan that does not give up: this one, or else its fallback."""
        return self.fallback or self

    def wrapped(self, how: str, wrapper: Callable[..., U]) -> "Plan[U]":
        """Return the plan of a method that reduces a family to the simpler one of this plan.

        ``wrapper`` gets this plan's ``run``, and then the arguments of the new one.
        """
        fallback = self.fallback.wrapped(how, wrapper) if self.fallback else None
        name, run = f"{self.name} ({how})", partial(wrapper, self.run)
        return cast(Plan[U], self)._replace(name=name, run=run, fallback=fallback)

    def describe(self, n: int) -> str:
        """Return the method, its predicted memory and whether that fits, for ``explain``."""
        verdict = "fits" if self.fits(n) else "does not fit"
        memory = f"{in_units(self.bytes)} or more" if self.bytes else "no tables"
        text = f"{self.name}, {memory}, {verdict} the budget of {in_units(STORE.budget)}"
        if self.fallback is None:
            return text
        return f"{self.fallback.describe(n)}\n    needed only if this first try gives up: {text}"


def first_plan(methods: Iterable[Callable[..., Plan[U] | None]], *request: object) -> Plan[U]:
    """Return the first plan that one of the methods offers. Raise ``NoMethod`` if none does."""
    for method in methods:
        if plan := method(*request):
            return plan
    raise NoMethod
