"""Whether a verb can do its work on a family, and the advice that a refusal gets.

Each check raises ``TooLargeError`` if n passes a limit, or if the work is predicted to need more
than the memory budget. A build that passes the check may still be stopped at the budget. In both
cases the verbs run their work under ``Advice``, which adds to the message the verbs that are
predicted to serve a family of this size.
"""

from collections.abc import Callable, Iterator
from itertools import islice
from traceback import clear_frames
from types import TracebackType
from typing import Any, TypeVar

from lazyncp.engine import policy
from lazyncp.engine.memo import builds, samplers, totals
from lazyncp.families import unbounded
from lazyncp.families.model import Model
from lazyncp.support import limits
from lazyncp.support.caches import small_cache
from lazyncp.support.limits import TooLargeError

T = TypeVar("T")

COUNT, RANK, ITERATE = "count", "rank, unrank", "iteration"
SAMPLE, HALVES = "sample", "sample by the method halves"


def check_count(model: Model[Any]) -> None:
    """Raise ``TooLargeError`` if counting the family is hopeless."""
    limits.COUNT.check(model.n)
    totals.check_total(model.simplified, model.length)


def check_iterate(model: Model[Any]) -> None:
    """Raise ``TooLargeError`` if n is too large to list members. That needs no counts."""
    limits.ENUMERATE.check(model.n)


@small_cache(256)
def check_rank(model: Model[Any]) -> None:
    """Raise ``TooLargeError`` if the exact counts that ranks need are hopeless."""
    limits.PATH.check(model.n)
    builds.check_ranking(model.simplified, model.length)


@small_cache(256)
def check_sample(model: Model[Any], method: str = "auto") -> policy.Sampler:
    """Return the sampler for this method, or raise ``TooLargeError`` if it is hopeless."""
    limits.SAMPLE.check(model.n)
    sampler = policy.sampler_for(model.simplified, model.length, model.n, method)
    if sampler == "unbounded":
        if policy.sampler_without_bounds(model.simplified) == "chain":
            builds.check_chain(model.simplified, model.length)
    elif method == "auto" and unbounded.many_meet_the_bounds(model):
        return "unbounded"
    elif sampler in ("path", "cached path"):
        check_rank(model)
    elif sampler == "halves":
        is_exempt = method == "auto" and policy.is_fast(model.simplified)
        if not (is_exempt and model.n <= limits.PATH.most):  # those need no budget
            samplers.check_halves(model.simplified, model.length)
    return sampler


class Advice:
    """A context that adds to a ``TooLargeError`` the other verbs that serve this family.

    ``verb`` names the work that is done in the context, if it is one of those verbs.
    """

    def __init__(self, model: Model[Any], verb: str | None = None) -> None:
        self._model, self._verb = model, verb

    def __enter__(self) -> None:
        pass

    def __exit__(self, _: object, error: BaseException | None, trace: TracebackType | None) -> None:
        if isinstance(error, TooLargeError):
            clear_frames(trace)  # they hold the unfinished build for as long as the error lives
            cause, _, _ = str(error).partition(_INTRODUCTION)
            working = ", ".join(verb for verb in _feasible(self._model) if verb != self._verb)
            error.args = (f"{cause}{_INTRODUCTION}{working}" if working else cause,)

    def each(self, items: Iterator[T]) -> Iterator[T]:
        """Yield the items, each of which is made in this context.

        The context is left before each ``yield``. Otherwise dropping the generator would run
        ``__exit__``, and Python ignores a Ctrl-C that arrives then.
        """
        while True:
            with self:
                found = [*islice(items, 1)]
            if not found:
                return
            yield found.pop()  # so that a huge item is not held while the next is made


_INTRODUCTION = ". These are predicted to reach this size: "


def _feasible(model: Model[Any]) -> list[str]:
    """Return the verbs whose checks the family passes."""
    by_default = _passes(check_sample, model)
    verbs = {
        COUNT: _passes(check_count, model),
        SAMPLE: by_default,
        HALVES: not by_default and _passes(check_sample, model, "halves"),
        RANK: _passes(check_rank, model),
        ITERATE: _passes(check_iterate, model),
    }
    return [verb for verb, passes in verbs.items() if passes]


def _passes(check: Callable[..., object], *args: object) -> bool:
    try:
        check(*args)
    except TooLargeError:
        return False
    return True
