"""Whether a verb can do its work, known before it starts. A refusal says what does reach."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any, TypeVar

from lazyncp.counts import sizing, table
from lazyncp.counts.base import Counts
from lazyncp.counts.layers import exact
from lazyncp.counts.totals import Way
from lazyncp.families import methods
from lazyncp.families.methods import Method, Sampler
from lazyncp.families.model import Model
from lazyncp.rules.automaton import Rules
from lazyncp.samplers import halves, path, stream
from lazyncp.samplers.halves import tuning
from lazyncp.support import limits
from lazyncp.support.cache import STORE
from lazyncp.support.limits import TooLargeError

T = TypeVar("T")


def counting(model: Model[Any], rules: Rules | None = None) -> Way:
    """The way to count, by the model's leanest rules or the given ones."""
    limits.COUNT.check(model.n)
    way = methods.totals_for(rules or model.lean, model.length)
    if way.totals is exact.totals:
        sizing.check("a layer", sizing.exact_layer(way.rules, model.length))
    elif way.totals is table.totals:
        table.Tabulated(way.rules, model.length).check()
    return way


def ranking(model: Model[Any]) -> Counts:
    """The exact counts along a path."""
    limits.PATH.check(model.n)
    counts = methods.counts_for(model.lean, model.length)
    counts.check()
    return counts


def sampling(model: Model[Any], method: Method = "auto") -> tuple[Sampler, Counts]:
    """The sampler and its argument. What formulas could serve with no memory is never refused."""
    limits.SAMPLE.check(model.n)
    counts = methods.counts_for(model.lean, model.length)
    sampler = methods.sampler_for(counts, model.n, method)
    has_formulas = not isinstance(counts, table.Tabulated) and model.n <= limits.PATH.most
    if sampler in (path.random_walks, stream.random_walks):
        ranking(model)
    elif sampler is halves.random_walks and not (has_formulas and method == "auto"):
        tuning.check(counts.rules, model.length)
    return sampler, counts


def require(verb: Callable[..., T], model: Model[Any], *args: object) -> T:
    """One of the three above. Its refusal gains the verbs that reach this size."""
    try:
        found: T = _remembered(STORE.budget, verb, model, *args)
    except TooLargeError as error:
        verbs = {
            "count": _passes(counting, model),
            "sample": (by_default := _passes(sampling, model)),
            "sample by the method halves": not by_default and _passes(sampling, model, "halves"),
            "rank, unrank": _passes(ranking, model),
            "iteration": model.n <= limits.ENUMERATE.most,
        }
        working = ", ".join(name for name, works in verbs.items() if works)
        advice = f". These do reach this size: {working}" if working else ""
        raise TooLargeError(f"{error}{advice}") from None
    return found


@lru_cache(256)
def _remembered(budget: int, verb: Callable[..., Any], *args: object) -> Any:
    return verb(*args)


def _passes(verb: Callable[..., object], *args: object) -> bool:
    try:
        verb(*args)
    except TooLargeError:
        return False
    return True
