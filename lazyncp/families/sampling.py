"""Exactly uniform members of every family.

The engine chooses the sampler and draws the arcs. This module checks the arguments, samples a slice
by its ranks, and makes the diagrams.
"""

from collections.abc import Iterator
from itertools import count

from lazyncp import engine
from lazyncp.diagrams.forms import D
from lazyncp.engine import Method
from lazyncp.families.family import Family, is_slice, model_of, number_of_members
from lazyncp.support.checks import one_of
from lazyncp.support.randomness import Rng, below, bits_from

_METHODS = list(engine.CHOICES)


def sample(family: Family[D], *, rng: Rng = None, method: Method = "auto") -> D:
    """Return one exactly uniform member of the family.

    This equals ``next(samples(family, rng=rng, method=method))``. See ``samples`` for the arguments
    and the errors.

    >>> from lazyncp import partitions
    >>> sample(partitions(100), rng=1) in partitions(100)
    True
    """
    return engine.first(_stream(family, rng, method))


def samples(family: Family[D], *, rng: Rng = None, method: Method = "auto") -> Iterator[D]:
    """Return an endless generator of independent, exactly uniform members of the family.

    ``rng`` is the source of randomness: a seed, a ``random.Random``, or a generator from NumPy.
    With None, Python's ``random`` module is used.

    ``method`` names the sampler: ``"auto"``, ``"path"``, ``"halves"`` or ``"rejection"``. All are
    exactly uniform, and the default is usually the best. The manual's page "Randomness" says more
    about both arguments.

    An argument of the wrong type raises ``TypeError``. An empty family, or a method that does not
    serve the family, raises ``ValueError``. A family that needs more than the memory budget raises
    ``TooLargeError``: at the call if that is predicted, and at the latest when the first member is
    drawn.

    >>> from more_itertools import take
    >>> from lazyncp import partitions
    >>> [member.n for member in take(3, samples(partitions(12), rng=7))]
    [12, 12, 12]
    """
    return engine.lazily(_stream(family, rng, method))


def _stream(family: Family[D], rng: Rng, method: Method) -> Iterator[D]:
    """Check the arguments, and return an endless iterator over uniform members."""
    bits, model = bits_from(rng), model_of(family)
    one_of(method, "method", _METHODS)
    is_whole = not is_slice(family)
    if model.is_empty_for(engine.SAMPLE[method]) if is_whole else not family:
        raise ValueError(f"cannot sample from {family}: it is empty")
    if is_whole:
        form = model.form
        try:
            return map(form.assemble, engine.samples(model.walks, method, form.conjugated, bits))
        except engine.NoMethod:
            pass
    if serves_only := engine.CHOICES[method].serves_only:
        raise ValueError(f"method={method!r} does not serve {family}. It serves {serves_only}")
    size = number_of_members(family)
    _ = family[0], family[size // 2]  # if the ranks of the slice are refused, raise now
    return (family[below(size, bits)] for _ in count())
