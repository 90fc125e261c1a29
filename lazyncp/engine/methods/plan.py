"""A plan: what one method would do for one family, and how much memory that is predicted to take.

``docs/architecture.md`` shows how to write a method that returns one.
"""

from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial
from typing import Generic, NamedTuple, TypeVar, cast

from lazyncp.engine.memo.store import STORE
from lazyncp.engine.rules.automaton import Rules
from lazyncp.engine.rules.conditioned import Conditioned
from lazyncp.engine.work import UNLIMITED, Work
from lazyncp.support import limits
from lazyncp.support.limits import GaveUp, Limit
from lazyncp.support.memory import TABLE_OF_COUNTS

T = TypeVar("T", covariant=True)
U = TypeVar("U")

BY_SEARCH = "a search"
"""How ``explain`` names a search."""


class NoMethod(Exception):
    """No method of a list serves the request. A law is then tallied, and a sample is refused."""


class Walks(NamedTuple):
    """The walks of one family, which is all that the engine knows of it."""

    rules: Rules
    length: int
    n: int
    """The vertices of a member. Only the limits on n need this."""


class ConditionedWalks(NamedTuple):
    """The same for a family with conditions. No method for plain rules takes this type."""

    rules: Conditioned
    length: int
    n: int


AnyWalks = Walks | ConditionedWalks


class Plan(NamedTuple, Generic[T]):
    """What a method offers to do for one family. Making a plan computes no count."""

    name: str
    """The method in the engine's words, such as "the chain". Users never see it."""
    bytes: int
    """The predicted memory. It is 0 if the method holds little beside its result."""
    run: Callable[..., T]
    """Carries out the plan. Each verb's module says which arguments it takes."""
    name_for_users: str = ""
    """The method as ``explain`` and a refusal name it. Formulas and tables of counts need none.

    This is only ever shown. No code may depend on its wording.
    """
    limit: Limit = limits.DIAGRAM
    """The largest n that the method accepts."""
    least_budget: int = 0
    """The bytes that the method may use however small the budget is."""
    is_search: bool = False
    """Whether the method searches the whole family. Its memory is then predicted far too low."""
    bytes_if_tiny: int | None = None
    """The predicted memory in a tiny family, if the method must hand that over to another."""

    # For a method that must try before it knows whether it serves:
    fallback: "Plan[T] | None" = None
    """The plan to follow if ``run`` raises ``GaveUp``."""
    only_if_tiny: bool = False
    """Whether the try succeeds only for a tiny family."""

    # For a plan of exact counts, which competes with the search for an index:
    work: Work = UNLIMITED
    """The predicted running time."""
    is_ready: Callable[[], object] = lambda: False
    """Tells whether the counts are stored, so that they take no time."""

    def carry_out(self, *arguments: object, n: int = 0) -> T:
        """Check the plan and run it. The fallback is checked only if it is needed.

        ``n`` is compared with the plan's own ``limit``. Leave it out if the plan sets none.
        """
        self.check(n)
        if self.fallback is None:
            return self.run(*arguments)
        with suppress(GaveUp):
            return self.run(*arguments)
        return self.fallback.carry_out(*arguments, n=n)

    def check(self, n: int = 0) -> None:
        """Raise ``TooLargeError``, with the cause, unless the plan fits."""
        if n > self.limit.most or self.bytes > STORE.budget:  # else it surely fits
            self.limit.check(n)
            what = self.name_for_users or TABLE_OF_COUNTS
            STORE.meter(what, max(STORE.budget, self.least_budget)).expect(self.bytes)

    def fits(self, n: int) -> bool:
        """Return whether n is within the limit, and the prediction within the budget."""
        return n <= self.limit.most and self.bytes <= max(STORE.budget, self.least_budget)

    @property
    def last_resort(self) -> "Plan[T]":
        """The plan that does not give up: this one, or else the last of its fallbacks."""
        return self.fallback.last_resort if self.fallback else self

    @property
    def unless_tiny(self) -> "Plan[T]":
        """The plan that a family follows unless it is tiny."""
        return self.fallback.unless_tiny if self.fallback and self.only_if_tiny else self

    def wrapped(self, how: str, wrapper: Callable[..., U]) -> "Plan[U]":
        """Return the plan of a method that reduces a family to the simpler one of this plan.

        ``wrapper`` gets this plan's ``run``, and then the arguments of the new one. ``how`` is
        added to the name, unless it is empty.
        """
        fallback = self.fallback.wrapped(how, wrapper) if self.fallback else None
        name, run = f"{self.name} ({how})" if how else self.name, partial(wrapper, self.run)
        return cast(Plan[U], self)._replace(name=name, run=run, fallback=fallback)


def first_plan(methods: Iterable[Callable[..., Plan[U] | None]], *request: object) -> Plan[U]:
    """Return the first plan that one of the methods offers. Raise ``NoMethod`` if none does."""
    for method in methods:
        if plan := method(*request):
            return plan
    raise NoMethod
