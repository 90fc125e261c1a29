"""The size of a whole family, and the counts from which its ranks follow.

These functions stand between the verbs and ``lazyncp.engine.memo``. They apply the limits on n, and
let a refusal name the verbs that may work.
"""

from collections.abc import Iterator
from typing import Any

from lazyncp.engine import policy
from lazyncp.engine.counts.base import Counts
from lazyncp.engine.memo import builds, searches, totals
from lazyncp.families.feasibility import COUNT, ITERATE, RANK, Advice, check_iterate
from lazyncp.families.model import Model
from lazyncp.support import limits
from lazyncp.support.caches import small_cache


def size_of(model: Model[Any]) -> int:
    """Return the number of members."""
    if model.is_empty:
        return 0
    with Advice(model, COUNT):
        limits.COUNT.check(model.n)
        return totals.count_walks(model.simplified, model.length)


@small_cache(256)
def capped_size(model: Model[Any], cap: int) -> int:
    """Return the number of members, or ``cap`` if there are more. A small cap needs no count."""
    if model.is_empty or policy.is_deep(model.simplified, model.length, cap.bit_length()):
        return min(size_of(model), cap)
    with Advice(model, ITERATE):
        check_iterate(model)
        return searches.capped_total(model.simplified, model.length, cap)


def sizes_up_to(model: Model[Any]) -> Iterator[int]:
    """Return a lazy iterator over the number of walks of each length up to the model's."""
    with Advice(model, COUNT):
        limits.COUNT.check(model.n)
        return totals.count_each_length(model.rules, model.length)


def exact_counts(model: Model[Any]) -> Counts:
    """Return the exact completions for ranking or unranking one member."""
    with Advice(model, RANK):
        limits.PATH.check(model.n)
        return builds.counts_for(model.simplified, model.length)
