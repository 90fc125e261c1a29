"""Exactly uniform members of every family.

``lazyncp.engine.policy`` names the sampler for a family. This module gets that sampler's counts
from ``lazyncp.engine.memo``, lets it draw walks, and reads each walk as a diagram.
"""

from collections.abc import Callable, Iterator
from itertools import count
from typing import Literal, get_args

from lazyncp.diagrams.forms import D
from lazyncp.engine import policy
from lazyncp.engine.counts.closed.lattices import Plane, lattice_for
from lazyncp.engine.memo.builds import counts_for, estimates_for
from lazyncp.engine.memo.samplers import thresholds_for, walker_for
from lazyncp.engine.rules.automaton import Move, Rules
from lazyncp.engine.samplers import cycle, halves, path, rejection
from lazyncp.families import unbounded
from lazyncp.families.family import Family, is_slice, model_of, number_of_members
from lazyncp.families.feasibility import HALVES, SAMPLE, Advice, check_sample
from lazyncp.support.checks import one_of
from lazyncp.support.randomness import Bits, Rng, below, bits_from

Method = Literal["auto", "path", "halves", "rejection"]

Walks = Iterator[list[Move]]

_VERBS = {"auto": SAMPLE, "halves": HALVES}
_SERVED = {
    "halves": "whole families; a slice is sampled by its ranks",
    "rejection": "these whole families with k=3 and no restriction: partitions with regular 1 or "
    "2, braids with loops or isolated points allowed, and nonnesting_partitions",
}


def sample(family: Family[D], *, rng: Rng = None, method: Method = "auto") -> D:
    """Return one exactly uniform member of the family.

    This equals ``next(samples(family, rng=rng, method=method))``. See ``samples`` for the arguments
    and the errors.

    >>> from lazyncp import partitions
    >>> sample(partitions(100), rng=1) in partitions(100)
    True
    """
    return next(samples(family, rng=rng, method=method))


def samples(family: Family[D], *, rng: Rng = None, method: Method = "auto") -> Iterator[D]:
    """Return an endless generator of independent, exactly uniform members of the family.

    ``rng`` is a seed, a ``random.Random``, or a NumPy generator, bit generator or ``SeedSequence``.
    None uses the ``random`` module. Within one release, a seed always gives the same members.

    ``method="path"`` is the paper's walk on exact counts. ``"halves"`` walks on rounded counts, and
    serves far larger families. ``"rejection"`` takes linear expected time, for most unrestricted
    families with k = 3. ``"auto"`` chooses by a fixed rule. All are exactly uniform.

    An argument of the wrong type raises ``TypeError``. An empty family, or a method that does not
    serve the family, raises ``ValueError``. A family that needs more than the memory budget raises
    ``TooLargeError``: at the call if that is predicted, or else when the first member is drawn.

    >>> from more_itertools import take
    >>> from lazyncp import partitions
    >>> [member.n for member in take(3, samples(partitions(12), rng=7))]
    [12, 12, 12]
    """
    bits, model = bits_from(rng), model_of(family)
    if method != "auto":
        _check_method(method, family)
    if not family:
        raise ValueError(f"cannot sample from {family!r}: it is empty")
    if is_slice(family):
        size = number_of_members(family)
        _ = family[0], family[size // 2]  # if the ranks of the slice are refused, raise now
        return (family[below(size, bits)] for _ in count())
    with (advice := Advice(model, _VERBS.get(method))):
        sampler = check_sample(model, method)
    if sampler == "unbounded":
        return advice.each(unbounded.members(model, bits))
    walks = _SAMPLERS[sampler](model.simplified, model.length, bits)
    return advice.each(map(model.form.diagram, walks))


def _check_method(method: Method, family: Family[D]) -> None:
    """Raise ``ValueError`` unless the method exists and serves the family."""
    one_of(method, "method", get_args(Method))
    has_two_rows = isinstance(lattice_for(model_of(family).simplified), Plane)
    if method in _SERVED and (is_slice(family) or (method == "rejection" and not has_two_rows)):
        raise ValueError(
            f"method={method!r} does not serve {family!r}. It serves {_SERVED[method]}"
        )


def _by_path(rules: Rules, length: int, bits: Bits) -> Walks:
    while True:
        yield path.random_walk(counts_for(rules, length), bits)


def _by_cached_path(rules: Rules, length: int, bits: Bits) -> Walks:
    """Yield the walks of ``_by_path``, faster once estimates of all counts are worth building."""
    while (estimates := estimates_for(rules, length)) is None:
        yield path.random_walk(counts_for(rules, length), bits)
    thresholds = thresholds_for(rules, length)
    while True:
        yield thresholds.random_walk(estimates, bits)


def _by_halves(rules: Rules, length: int, bits: Bits) -> Walks:
    """Yield walks by halves. If their rounds should fail again and again, go on by the path."""
    arcs = rules.on_arcs(length).arcs
    yield from halves.random_walks(walker_for(rules, length), arcs, policy.PATIENCE, bits)
    yield from _by_path(rules, length, bits)


_SAMPLERS: dict[policy.Sampler, Callable[[Rules, int, Bits], Walks]] = {
    "path": _by_path,
    "cached path": _by_cached_path,
    "halves": _by_halves,
    "rejection": rejection.random_walks,
    "cycle": cycle.random_walks,
}
