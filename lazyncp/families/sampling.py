"""Exactly uniform members of every family."""

from collections.abc import Iterator
from typing import Literal, get_args

from more_itertools import repeatfunc

from lazyncp.diagrams.forms import D
from lazyncp.families.family import Family, is_slice, model_of
from lazyncp.families.verbs import count
from lazyncp.samplers import path, rejection, stream
from lazyncp.support import limits
from lazyncp.support.checks import described
from lazyncp.support.randomness import Rng, below, bits_from

Method = Literal["auto", "path", "rejection"]

REJECTION_ABOVE = 1000
"""Above this n, ``method="auto"`` uses rejection for the families that have it."""


def sample(family: Family[D], *, rng: Rng = None, method: Method = "auto") -> D:
    """One exactly uniform member: the first of ``samples``, which says more.

    >>> from lazyncp import partitions
    >>> sample(partitions(100), rng=1) in partitions(100)
    True
    """
    return next(samples(family, rng=rng, method=method))


def samples(family: Family[D], *, rng: Rng = None, method: Method = "auto") -> Iterator[D]:
    """An endless generator of independent, exactly uniform members.

    ``rng`` is a seed, a ``random.Random`` or a NumPy ``Generator``; None uses the ``random``
    module. A seed gives the same members whatever the caches hold, within one release.

    ``method="path"`` is the paper's walk on the counts along its path. ``"rejection"`` takes
    linear expected time, for the fast families with k = 3. ``"auto"`` uses rejection above
    n = 1,000 where it can; otherwise it yields the members of ``"path"``, but faster as it goes.
    """
    model, bits = model_of(family), bits_from(rng)
    if method not in get_args(Method):
        raise ValueError(f"method must be 'auto', 'path' or 'rejection', not {described(method)}")
    can_reject = rejection.serves(model.rules) and not is_slice(family)
    if method == "rejection" and not can_reject:
        raise ValueError(
            f"method='rejection' does not serve {family!r}. It serves these whole families with "
            "k=3: partitions with regular 1 or 2, braids with loops or isolated points allowed, "
            "and nonnesting_partitions"
        )
    if not family:
        raise ValueError(f"cannot sample from {family!r}: it is empty")

    if is_slice(family):
        return (family[index] for index in repeatfunc(below, None, count(family), bits))
    if method == "rejection" or (method == "auto" and can_reject and model.n > REJECTION_ABOVE):
        limits.SAMPLE.check(model.n)
        walks = rejection.random_walks(model.rules, model.length, bits)
    elif method == "path":
        walks = repeatfunc(path.random_walk, None, model.counts(limits.PATH), bits)
    else:
        walks = stream.random_walks(model.counts(limits.PATH), bits)
    return (model.form.diagram(walk) for walk in walks)
