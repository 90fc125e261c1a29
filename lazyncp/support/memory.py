"""The meter with which a long computation, called a build, keeps to the memory budget.

A build adds up the bytes that it holds and reports them to its meter, which raises
``TooLargeError`` once they pass the limit. ``lazyncp.engine.memo`` makes the meters, so the code
that builds need not know where the budget or the cache is kept.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from lazyncp.support.limits import TooLargeError

TABLE_OF_COUNTS = "the table of counts"
"""How a refusal names a build that has no name of its own in the pages for users."""

_ADVICE = "raise it with lazyncp.set_memory_budget(bytes), or with --memory on the command line"
_BEYOND_A_MACHINE = 100 * 2**30  # bytes; from here on, a larger budget is no useful advice
_UNITS = "bytes", "KiB", "MiB", "GiB", "TiB", "PiB"


class Meter(NamedTuple):
    """The memory that one build may use, and where it reports its work."""

    what: str
    """What is built, for messages. It must be in the words of the pages for users."""
    budget: int
    """The user's memory budget in bytes, for messages."""
    limit: int
    """The bytes that this build may hold."""
    make_room: Callable[[int], None]
    """Drops cached values until so many bytes are free."""
    record_counts: Callable[[int], None]
    """Adds to the number of computed counts that ``cache_info`` reports."""

    def expect(self, size: int) -> None:
        """Raise ``TooLargeError`` if a build that is predicted to hold ``size`` bytes won't fit."""
        if size > self.limit:
            raise self._refusal(f"could take {in_units(size)} or more", size)

    def hold(self, size: int) -> None:
        """Make room for the ``size`` bytes that the build now holds, or raise ``TooLargeError``."""
        if size > self.limit:
            raise self._refusal(f"outgrew the {in_units(self.limit)} that it may use", size)
        self.make_room(size)

    def _refusal(self, cause: str, size: int) -> TooLargeError:
        advice = _ADVICE if size < _BEYOND_A_MACHINE else "take a smaller family"
        return TooLargeError(
            f"{self.what} for this family {cause}, "
            f"and the memory budget is {in_units(self.budget)}; {advice}"
        )


def bytes_of_integers(integers: int, bits: int) -> int:
    """Return the memory of so many integers in a list, if they have so many bits in all.

    CPython keeps 30 bits in 4 bytes. An integer also takes a header, padding and a list slot.
    """
    return 48 * integers + bits * 4 // 30


def bytes_of_list(values: Sequence[int]) -> int:
    """Return the memory of a list of integers. All zeros are one object, so they take a slot."""
    zeros = values.count(0)
    bits = sum(map(int.bit_length, values))
    return 64 + 8 * zeros + bytes_of_integers(len(values) - zeros, bits)


def in_units(size: int) -> str:
    """Return a number of bytes as text. No more than 1,000 PiB is stated.

    >>> in_units(3 * 2**29)
    '1.5 GiB'
    """
    size = min(size, 1000 * 2**50)
    power = max(size.bit_length() - 1, 0) // 10
    return f"{size / 1024**power:.4g} {_UNITS[power]}"
