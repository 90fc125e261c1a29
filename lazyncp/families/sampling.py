"""Exactly uniform members of every family."""

from collections.abc import Iterator
from typing import get_args

from more_itertools import repeatfunc

from lazyncp.diagrams.forms import D
from lazyncp.families import reach
from lazyncp.families.family import Family, is_slice, model_of
from lazyncp.families.methods import Method, can_reject
from lazyncp.families.verbs import count
from lazyncp.support.checks import one_of
from lazyncp.support.randomness import Bits, Rng, below, bits_from

_SERVED = {
    "halves": "whole families; a slice is sampled by its ranks",
    "rejection": "these whole families with k=3 and no restriction: partitions with regular 1 or "
    "2, braids with loops or isolated points allowed, and nonnesting_partitions",
}


def sample(family: Family[D], *, rng: Rng = None, method: Method = "auto") -> D:
    """One exactly uniform member: the first of ``samples``, which says more.

    >>> from lazyncp import partitions
    >>> sample(partitions(100), rng=1) in partitions(100)
    True
    """
    return next(_members(family, bits_from(rng), method))


def samples(family: Family[D], *, rng: Rng = None, method: Method = "auto") -> Iterator[D]:
    """An endless generator of independent, exactly uniform members.

    ``rng`` is a seed, a ``random.Random`` or a NumPy ``Generator``; None uses the ``random``
    module. A seed gives the same members whatever the caches hold, within one release.

    ``method="path"`` is the paper's walk on the exact counts along its path. ``"halves"`` walks on
    rounded counts, and reaches far for every whole family. ``"rejection"`` takes linear expected
    time, for the fast families with k = 3. ``"auto"`` takes the best by a fixed rule.
    """
    return (member for member in _members(family, bits_from(rng), method))


def _members(family: Family[D], bits: Bits, method: Method) -> Iterator[D]:
    model = model_of(family)
    if method != "auto":
        _check(method, family)
    if not family:
        raise ValueError(f"cannot sample from {family!r}: it is empty")
    if is_slice(family):
        reach.require(reach.ranking, model)
        return map(family.__getitem__, repeatfunc(below, None, count(family), bits))
    sampler, counts = reach.require(reach.sampling, model, method)
    return map(model.form.diagram, sampler(counts, bits))


def _check(method: Method, family: Family[D]) -> None:
    one_of(method, "method", get_args(Method))
    unfit = is_slice(family) or (method == "rejection" and not can_reject(model_of(family).lean))
    if unfit and method in _SERVED:
        raise ValueError(
            f"method={method!r} does not serve {family!r}. It serves {_SERVED[method]}"
        )
