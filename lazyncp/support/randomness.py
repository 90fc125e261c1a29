"""Every random choice is made from fair bits, by comparing integers."""

import random
from bisect import bisect
from collections.abc import Callable, Sequence
from functools import partial
from typing import Protocol, SupportsIndex, runtime_checkable

from lazyncp.support.checks import described, integer

Bits = Callable[[int], int]
"""A source of fair bits, called like ``random.getrandbits``."""


@runtime_checkable
class BitSource(Protocol):
    """Such as ``random.Random``."""

    def getrandbits(self, k: int, /) -> int: ...


@runtime_checkable
class ByteSource(Protocol):
    """Such as ``numpy.random.Generator``."""

    def bytes(self, length: int, /) -> bytes: ...


Rng = SupportsIndex | str | bytes | BitSource | ByteSource | None


def bits_from(rng: Rng) -> Bits:
    """The bits of a seed, a ``random.Random``, a NumPy generator, or ``random`` itself."""
    if rng is None:
        return random.getrandbits
    if isinstance(rng, str | bytes):
        return random.Random(rng).getrandbits
    if isinstance(rng, BitSource) and not isinstance(rng, type):
        return rng.getrandbits
    if isinstance(rng, SupportsIndex):
        return random.Random(integer(rng, "a seed")).getrandbits
    if isinstance(rng, ByteSource) and callable(rng.bytes):
        return partial(_bits_of_bytes, rng)
    raise TypeError(
        f"rng must be a seed, a random.Random or a NumPy Generator, not {described(rng)}"
    )


def _bits_of_bytes(source: ByteSource, k: int) -> int:
    return int.from_bytes(source.bytes((k + 7) // 8), "little") >> (-k % 8)


def random_bytes(length: int, bits: Bits) -> bytes:
    """So many uniform bytes."""
    return bits(8 * length).to_bytes(length, "little")


def below(bound: int, bits: Bits) -> int:
    """A uniform integer in ``range(bound)``."""
    width = (bound - 1).bit_length()
    while (value := bits(width)) >= bound:
        pass
    return value


def locate(sums: Sequence[int], slack: int, prefix: int, width: int) -> int | None:
    """The share of [0, 1) that holds a number with the given first bits, or None if unsure.

    The shares have the running sums ``sums``, each of which may be too low by up to ``slack``.
    The number begins with the ``width`` binary digits of ``prefix``.

    >>> [locate([0, 1, 3], 0, prefix, 2) for prefix in range(4)]
    [0, None, 1, 1]
    """
    low = prefix * sums[-1] >> width
    high = -(-(prefix + 1) * (sums[-1] + slack) >> width)
    share = bisect(sums, low) - 1
    if share + 1 < len(sums) and sums[share] + slack <= low and high <= sums[share + 1]:
        return share
    return None
