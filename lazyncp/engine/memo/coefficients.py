"""The memo of the paper's counts, which ``lazyncp.paper`` and the walks of the fast families share.

A *coefficient* is one such count. A *lattice* is a set of allowed steps: ``DICE`` for ω and σ,
``COINS`` for σ*, and ``LINES`` for k = 2. There is one memo for each, keyed by the paper's
(i, j, s): the walks of s half-steps to the point (i, j). Two half-steps make a whole step.

The closed form serves whole steps only, and has its own coordinates: n steps, and the point
(i + 1, j + 1). It reads a value from a *patch*, a few dozen numbers from which all values near one
point follow. A new patch takes O(n) operations, but moving one to a neighbouring point takes O(1),
so the latest patches are kept too.
"""

from collections.abc import Callable, Sequence
from functools import wraps
from typing import Any, Protocol, SupportsIndex

from lazyncp.engine.counts.closed.chambers import Point
from lazyncp.engine.counts.closed.lattices import COINS, DICE, LINES, Lattice
from lazyncp.engine.counts.closed.patch import Patch, patch_at
from lazyncp.engine.counts.closed.reflection import Reader
from lazyncp.engine.memo.store import STORE, RecentValues
from lazyncp.support import limits
from lazyncp.support.checks import integer

_MOST_HALF_STEPS = 2 * limits.COEFFICIENT.most
_RECENT_PATCHES = 12  # several are kept, since a caller may ask near several points in turn

Arguments = tuple[int, int, int]
"""The paper's i, j and s."""


class Count(Protocol):
    """A function such as ``omega``."""

    def __call__(self, i: SupportsIndex, j: SupportsIndex, s: SupportsIndex) -> int: ...


def checked(i: object, j: object, s: object) -> Arguments:
    """Return the arguments of a count as plain integers, or raise an error that names the fault."""
    i, j, s = integer(i, "i"), integer(j, "j"), integer(s, "s", least=0)
    limits.COEFFICIENT.check(s // 2)
    return i, j, s


class Memo:
    """The known counts of the walks on one lattice.

    ``offset`` is the number of half-steps before the first whole step. It is 1 for ω, whose first
    half-step can only rest.
    """

    def __init__(self, lattice: Lattice, offset: int = 0) -> None:
        self._lattice, self._offset = lattice, offset
        self._values = RecentValues(("coefficient", lattice))

    def memoize(self, recurrence: Callable[[int, int, int], int]) -> Count:
        """Return the recurrence with its arguments checked and its values memoized.

        The result is 0, without a call of the recurrence, at a point where no walk can end.
        """
        values, offset = self._values, self._offset
        newer, add, name = values.newer.get, values.add, values.key

        @wraps(recurrence)
        def count(i: Any, j: Any, s: Any) -> int:
            if not (type(i) is type(j) is type(s) is int and 0 <= s <= _MOST_HALF_STEPS):
                i, j, s = checked(i, j, s)
            if (value := newer(key := (i, j, s))) is not None and STORE.latest is name:
                STORE.hits += 1  # the usual case of ``find``, inlined
                return value
            if not (i > j >= 0 and i + j - 1 <= (s + 1 - offset) // 2):  # ``_can_end_at``, inlined
                return 0
            if (value := values.find(key)) is not None:
                return value
            add(key, value := recurrence(i, j, s))
            STORE.misses += 1
            STORE.coefficients += (s + offset + 1) % 2  # a value between whole steps is just a sum
            return value

        return count

    def knows(self, *neighbours: Arguments) -> bool:
        """Return whether each of these values is in the memo, or is 0 as no walk can end there."""
        newer, older = self._values.newer, self._values.older
        for arguments in neighbours:
            if arguments not in newer and arguments not in older and self._can_end_at(*arguments):
                return False
        return True

    def _can_end_at(self, i: int, j: int, s: int) -> bool:
        """Return whether s half-steps can make the i + j − 1 cells. Every second one may add."""
        return i > j >= 0 and i + j - 1 <= (s + 1 - self._offset) // 2

    def closed_form(self, i: int, j: int, s: int) -> int:
        """Return a value at a whole step by the reflection principle, which needs no neighbour."""
        n, point = s // 2, (i + 1, j + 1)
        key = "patches", self._lattice
        recent: tuple[Patch, ...] = STORE.get(key) or ()
        for patch in recent:
            if patch.covers(n, [point]):
                return patch.walks_to(point)

        nearest = min(recent, key=lambda patch: patch.distance(n, point), default=None)
        patch = patch_at(self._lattice, n, point, nearest)
        if nearest and nearest.distance(n, point) <= 2:  # it has moved, and is not needed twice
            recent = tuple([other for other in recent if other is not nearest])
        recent = (patch, *recent[: _RECENT_PATCHES - 1])
        STORE.keep_cache(key, recent, sum(patch.size for patch in recent))
        return patch.walks_to(point)

    def reader(self) -> Reader:
        """Return a function that reads the values along one walk, with a patch of its own."""
        lattice, values, patch = self._lattice, self._values, None
        x0, y0 = lattice.chamber.origin  # the paper's (1, 0)

        def read(n: int, centre: Point, points: Sequence[Point]) -> list[int]:
            nonlocal patch
            s, found = 2 * n + self._offset, []
            for x, y in points:
                key = x - x0 + 1, y - y0, s
                if (value := values.find(key) if self._can_end_at(*key) else 0) is None:
                    if not (patch and patch.n == n and patch.centre == centre):
                        patch = patch_at(lattice, n, centre, patch)
                    values.add(key, value := patch.walks_to((x, y)))
                    STORE.misses += 1
                    STORE.coefficients += 1
                found.append(value)
            return found

        return read


OMEGA, SIGMA_STAR = Memo(DICE, offset=1), Memo(COINS)

MEMOS: dict[Lattice, Memo] = {DICE: OMEGA, COINS: SIGMA_STAR} | {line: Memo(line) for line in LINES}
