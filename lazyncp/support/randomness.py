"""Every random choice is made from fair bits, by comparing integers."""

import random
from bisect import bisect
from collections.abc import Callable, Iterable, Iterator, Sequence
from io import BytesIO
from itertools import chain, count
from struct import unpack
from typing import Any, Protocol, SupportsIndex, cast

from lazyncp.support.checks import described, integer

Bits = Callable[[int], int]
"""A source of fair bits, called like ``random.getrandbits``."""


_LARGEST_STOCK = 2**16


class BitSource(Protocol):
    """Such as ``random.Random``."""

    def getrandbits(self, k: int, /) -> int: ...


class ByteSource(Protocol):
    """Such as ``numpy.random.Generator``."""

    def bytes(self, length: int, /) -> bytes: ...


Rng = SupportsIndex | str | bytes | BitSource | ByteSource | None


def bits_from(rng: Rng) -> Bits:
    """The bits of a seed, a ``random.Random``, a NumPy generator, or ``random`` itself."""
    if rng is None:
        return random.getrandbits
    if type(rng) is random.Random:
        return rng.getrandbits
    if type(rng) is int or isinstance(rng, str | bytes):
        return random.Random(rng).getrandbits
    source: Any = rng  # isinstance with a protocol takes as long as a small sample
    if not isinstance(rng, type):
        if hasattr(source, "getrandbits"):
            return cast(Bits, source.getrandbits)
        if hasattr(source, "__index__"):
            return random.Random(integer(rng, "a seed")).getrandbits
        if callable(getattr(source, "bytes", None)):
            return _bits_of_bytes(source)
    raise TypeError(
        f"rng must be a seed, a random.Random or a NumPy Generator, not {described(rng)}"
    )


def _bits_of_bytes(source: ByteSource) -> Bits:
    """A call to NumPy costs as much as thousands of bytes, so ask for ever more at once."""
    read, stock, from_bytes = BytesIO().read, 256, int.from_bytes

    def bits(k: int) -> int:
        nonlocal read, stock
        size = (k + 7) >> 3
        if len(data := read(size)) < size:
            read = BytesIO(source.bytes(size + stock)).read
            data, stock = read(size), min(4 * stock, _LARGEST_STOCK)
        return from_bytes(data) >> (-k & 7)

    return bits


def random_bytes(length: int, bits: Bits) -> bytes:
    """So many uniform bytes."""
    return bits(8 * length).to_bytes(length, "little")


def below(bound: int, bits: Bits) -> int:
    """A uniform integer in ``range(bound)``."""
    width = (bound - 1).bit_length()
    while (value := bits(width)) >= bound:
        pass
    return value


def below_each(bounds: Iterable[int], bits: Bits) -> Iterator[int]:
    """``below`` for each of many bounds up to 2³², with one call of ``bits`` for many."""
    words = chain.from_iterable(unpack("<256I", random_bytes(1024, bits)) for _ in count())
    for bound in bounds:
        shift = 32 - (bound - 1).bit_length()
        while (value := next(words) >> shift) >= bound:
            pass
        yield value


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
