"""The size of a whole family."""

from collections.abc import Iterator
from itertools import islice
from typing import Any

from lazyncp.counts import totals
from lazyncp.families import reach
from lazyncp.families.model import Model
from lazyncp.support.cache import STORE


def size_of(model: Model[Any]) -> int:
    """The number of members."""
    key = "total", (model.lean, model.length)
    size: int | None = STORE.get(key)
    if size is None:
        if model.is_empty:
            return 0
        size = totals.total(reach.require(reach.counting, model), model.length)
        STORE.put_in_passing({key: size})
    return size


def sizes_up_to(model: Model[Any]) -> Iterator[int]:
    """The number of walks of each length up to the model's, in one pass."""
    way = reach.require(reach.counting, model, model.rules)
    return islice(way.totals(way.rules, model.length), model.length + 1)
