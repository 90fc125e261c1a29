"""The one memo of K(n; ρ → v), which ω, σ, σ* and the walks for k = 2 and 3 all read.

It holds the values that were asked for lately, the patches that gave them, and whole layers once
single values have cost as much as those do.
"""

from collections.abc import Sequence

from lazyncp.counts import sizing
from lazyncp.counts.closed.chambers import Point
from lazyncp.counts.closed.lattices import Lattice
from lazyncp.counts.closed.patch import Patch, patch_at
from lazyncp.counts.layers import exact
from lazyncp.rules.automaton import Rules
from lazyncp.support.cache import STORE, Key

_RECENT = 12  # the patches that are kept, for callers that take turns

Layer = list[list[int]]


def whole_layer(lattice: Lattice, n: int) -> Layer | None:
    """Layer n of a plane, if it is at hand."""
    layers: list[Layer] | None = STORE.get(("whole layers", lattice))
    return layers[n] if layers and n < len(layers) else None


def look_up(layer: Layer, x: int, y: int) -> int:
    """The value at any point."""
    try:
        return layer[y - 1][x - y - 1] if x > y > 0 else 0
    except IndexError:
        return 0


def pay_for_layers(lattice: Lattice, rules: Rules, n: int) -> None:
    """Record that a patch had to move, and buy the layers up to n once they are paid for."""
    key = "whole layers", lattice
    if STORE.pay_rent(key, 1) > 16 + n**3 // 2000 and _size(n) <= STORE.budget // 4:
        known = len(STORE.take(key) or ())
        longer = sizing.covering(rules, known, n) if known else n
        n = longer if _size(longer) <= STORE.budget // 4 else n
        STORE.put(key, exact.unpacked(rules, n), _size(n))


def _size(n: int) -> int:
    """Layer t has t² / 4 values, of about 3t bits."""
    return (n + 6) ** 3 // 12 * (44 + n // 4)


class Reader:
    """Looks values up, and computes those that are missing from the nearest patch."""

    def __init__(self, lattice: Lattice) -> None:
        self._lattice = lattice
        self._patch: Patch | None = None  # its own, whatever the budget
        self.misses = 0

    def read(self, n: int, centre: Point, points: Sequence[Point]) -> list[int]:
        """K(n; ρ → v) for points v of the chamber, each at most one step from the centre."""
        if layer := whole_layer(self._lattice, n):
            return [look_up(layer, *point) for point in points]
        keys: list[Key] = [("coefficient", (self._lattice, n, point)) for point in points]
        values = list(map(STORE.get, keys))
        if None not in values:
            return values
        patch = self._patch = self._patch_for(n, centre, points)
        self.misses += 1
        new = {key: patch.walks_to(v) for key, v, old in zip(keys, points, values) if old is None}
        STORE.put_in_passing(new)
        return list(map(new.get, keys, values))

    def _patch_for(self, n: int, centre: Point, points: Sequence[Point]) -> Patch:
        key = "patches", self._lattice
        recent: tuple[Patch, ...] = STORE.get(key) or ()
        nearest = self._patch
        if not (nearest and nearest.distance(n, centre) <= 1):
            for patch in recent:
                if patch.covers(n, points):
                    return patch
            nearest = min(recent, key=lambda patch: patch.distance(n, centre), default=None)
        patch = patch_at(self._lattice, n, centre, nearest)
        if nearest and nearest.distance(n, centre) <= 2:  # it moved, and is not needed twice
            recent = tuple([other for other in recent if other is not nearest])
        recent = (patch, *recent[: _RECENT - 1])
        STORE.put(key, recent, sum(patch.size for patch in recent))
        return patch
