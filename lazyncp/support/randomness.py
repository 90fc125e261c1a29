"""Fair random bits from a user's ``rng``, and exact random choices made from them.

``lazyncp.families.sampling`` turns ``rng`` into a function of type ``Bits`` with ``bits_from``, and
hands that to a sampler. The samplers make every choice with the other functions here. These only
compare integers, so no rounding can bias a sample.
"""

import random
import sys
from bisect import bisect, bisect_left
from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from io import BytesIO
from itertools import chain, count
from operator import le
from struct import unpack
from typing import Any, Protocol, SupportsIndex, TypeVar

from more_itertools import repeatfunc

from lazyncp.support.checks import described, integer

T = TypeVar("T")

Bits = Callable[[int], int]
"""A source of fair bits: ``bits(k)`` returns a uniform integer in ``range(2**k)``."""

_MOST_SPARE_BYTES = 2**16


class BitSource(Protocol):
    """Such as ``random.Random``."""

    def getrandbits(self, k: int, /) -> int: ...


class ByteSource(Protocol):
    """Such as ``numpy.random.Generator``."""

    def bytes(self, length: int, /) -> bytes: ...


class SeedSequence(Protocol):
    """Such as ``numpy.random.SeedSequence``."""

    def generate_state(self, n_words: int, /) -> object: ...


class BitGenerator(Protocol):
    """Such as ``numpy.random.PCG64``."""

    def random_raw(self) -> object: ...


Rng = SupportsIndex | str | bytes | BitSource | ByteSource | SeedSequence | BitGenerator | None
"""All that a user may pass as ``rng``."""


def bits_from(rng: Rng) -> Bits:
    """Return the source of bits that a user's ``rng`` stands for.

    None stands for the ``random`` module, and an integer, a string or bytes for
    ``random.Random(rng)``. A NumPy ``SeedSequence`` or bit generator stands for
    ``numpy.random.default_rng(rng)``. A generator of Python's or of NumPy's is used as it is, so
    its state advances. Anything else raises ``TypeError``.

    >>> bits_from(7)(20) == random.Random(7).getrandbits(20)
    True
    """
    if rng is None:
        return random.getrandbits
    if isinstance(rng, random.Random):
        return _bits_of_random(rng)
    if type(rng) is int or isinstance(rng, str | bytes):
        return random.Random(rng).getrandbits
    source: Any = rng  # isinstance with a protocol takes as long as a small sample
    if not isinstance(rng, type):
        if hasattr(source, "getrandbits"):
            return _guarded(source.getrandbits)
        if hasattr(source, "__index__"):
            return random.Random(integer(rng, "a seed")).getrandbits
        if callable(getattr(source, "bytes", None)):
            return _bits_of_bytes(source)
        numpy = sys.modules.get("numpy.random")  # already imported if the object is NumPy's
        if numpy and isinstance(rng, numpy.BitGenerator | numpy.bit_generator.ISeedSequence):
            return _bits_of_bytes(numpy.default_rng(rng))
    raise TypeError(
        "rng must be a seed, a random.Random, or a NumPy Generator, bit generator or "
        f"SeedSequence, not {described(rng)}"
    )


def _guarded(draw: Callable[..., T]) -> Callable[..., T]:
    """Return a user's function, but with its ``StopIteration`` turned into a ``RuntimeError``.

    The samplers draw inside ``map`` and the like, which would take it for the end of their items.
    """

    def guarded(*arguments: int) -> T:
        try:
            return draw(*arguments)
        except StopIteration as stop:
            raise RuntimeError("rng raised StopIteration: it may have run out of values") from stop

    return guarded


def _bits_of_random(rng: random.Random) -> Bits:
    """Return bits from ``getrandbits`` or from ``random``, whichever is overridden nearest.

    A subclass need only override ``random`` and ``seed``. The ``getrandbits`` that it inherits then
    belongs to a Mersenne Twister that nobody has seeded, and may return 0 for ever.
    """
    for owner in rng, *type(rng).__mro__:
        if owner is random.Random:
            break
        if "getrandbits" in vars(owner):
            return _guarded(rng.getrandbits)
        if "random" in vars(owner):
            return _bits_of_floats(_guarded(rng.random))
    if type(rng) is not random.Random and not _twister_is_seeded(rng):
        raise ValueError(
            f"rng was never seeded: {type(rng).__name__} overrides neither random() nor "
            "getrandbits(), so it must call the seed() of random.Random"
        )
    return rng.getrandbits


def _twister_is_seeded(rng: random.Random) -> bool:
    """Return whether the inherited generator has left its first state, which is all zeros."""
    twister: Any = super(random.Random, rng)
    return any(twister.getstate()[:-1])  # the last item is a position in the state


def _bits_of_floats(draw: Callable[[], float]) -> Bits:
    """Return a source that takes the leading 8 bits of each float from ``draw``.

    Many generators fill only about 30 of a float's 53 bits, and the last of those are the worst.
    """

    def leading_byte() -> int:
        if not 0.0 <= (value := draw()) < 1.0:
            raise ValueError(f"rng.random() must return a float in [0, 1), not {described(value)}")
        return int(value * 256)

    def bits(k: int) -> int:
        return int.from_bytes(bytes(repeatfunc(leading_byte, (k + 7) >> 3))) >> (-k & 7)

    return bits


def _bits_of_bytes(source: ByteSource) -> Bits:
    """Return a source that reads ``source.bytes`` through a buffer.

    One call to NumPy costs as much as thousands of bytes, so each refill asks for more spare bytes.
    """
    read, spare, from_bytes = BytesIO().read, 256, int.from_bytes

    def bits(k: int) -> int:
        nonlocal read, spare
        size = (k + 7) >> 3
        if len(data := read(size)) < size:
            read = BytesIO(_guarded(source.bytes)(size + spare)).read
            data, spare = read(size), min(4 * spare, _MOST_SPARE_BYTES)
        return from_bytes(data) >> (-k & 7)

    return bits


def random_bytes(length: int, bits: Bits) -> bytes:
    """Return ``length`` independent uniform bytes."""
    return bits(8 * length).to_bytes(length, "little")


def below(bound: int, bits: Bits) -> int:
    """Return a uniform integer in ``range(bound)``, for a positive ``bound`` of any size."""
    width = (bound - 1).bit_length()
    while (value := bits(width)) >= bound:
        pass
    return value


def below_each(bounds: Iterable[int], bits: Bits) -> Iterator[int]:
    """Yield a uniform integer below each bound, which is at most 2³². Bits are drawn in bulk."""
    words = chain.from_iterable(unpack("<256I", random_bytes(1024, bits)) for _ in count())
    for bound in bounds:
        shift = 32 - (bound - 1).bit_length()
        while (value := next(words) >> shift) >= bound:
            pass
        yield value


def shuffle(items: list[T], bits: Bits, places: int | None = None) -> None:
    """Put a list in a uniform random order, by the method of Fisher and Yates.

    If only the first so many ``places`` are needed, the order of the rest is not uniform.
    """
    bounds = range(len(items), 0, -1)[:places]
    for i, offset in enumerate(below_each(bounds, bits)):
        items[i], items[i + offset] = items[i + offset], items[i]


def toss(
    bounds: Callable[[int], Sequence[Fraction]], bits: Bits, precision: int = 10, power: int = 1
) -> bool:
    """Return True with exactly the probability p, if ``bounds`` converges to p to the ``power``.

    ``bounds`` takes a precision, and returns a lower and an upper bound. A uniform real number is
    raised to the power, and compared with them. While that does not decide, the number gets more
    bits and they get more precision.
    """
    prefix, unit = 0, 1
    while True:
        prefix, unit = prefix << 32 | bits(32), unit << 32 * power
        low, high = bounds(precision)
        if (prefix + 1) ** power * low.denominator <= low.numerator * unit:
            return True
        if prefix**power * high.denominator >= high.numerator * unit:
            return False
        precision *= 2


def draw_by_ratios(ratio: Callable[[int], tuple[int, int]], most: int, bits: Bits) -> int:
    """Return a number from 0 to ``most``, in exact proportion to weights whose ratios decrease.

    ``ratio(i)`` is the weight of i + 1 over that of i, as a numerator and a denominator. A uniform
    candidate is accepted with its weight divided by the largest weight. That is a product of such
    ratios or their inverses, each at most 1, so one biased coin is tossed for each.
    """
    mode = bisect_left(range(most), True, key=lambda i: le(*ratio(i)))
    while True:
        candidate = below(most + 1, bits)
        falling = map(ratio, range(candidate - 1, mode - 1, -1))
        rising = ((b, a) for a, b in map(ratio, range(candidate, mode)))
        if all(below(b, bits) < a for a, b in chain(falling, rising)):
            return candidate


def locate(sums: Sequence[int], slack: int, prefix: int, width: int) -> int | None:
    """Return the index of the part of [0, 1) that holds a number, or None if that is not yet sure.

    [0, 1) is cut into parts in proportion to some weights. ``sums`` holds 0 and then the running
    sums of the weights, each of which may be too low by up to ``slack``. Of the number, only the
    first ``width`` binary digits are known, and they form the integer ``prefix``.

    With the weights 1 and 2 the cut is at 1/3, so a number in [1/4, 1/2) needs more digits:

    >>> [locate([0, 1, 3], 0, prefix, 2) for prefix in range(4)]
    [0, None, 1, 1]
    """
    low = prefix * sums[-1] >> width
    high = -(-(prefix + 1) * (sums[-1] + slack) >> width)
    part = bisect(sums, low) - 1
    if part + 1 < len(sums) and sums[part] + slack <= low and high <= sums[part + 1]:
        return part
    return None
