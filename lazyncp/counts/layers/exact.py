"""Exact totals from one packed layer at a time. The lanes widen as the counts grow."""

from collections.abc import Iterator, Sequence

from lazyncp.counts import sizing
from lazyncp.counts.layers.sweep import Sweep, Vector, lanes
from lazyncp.rules.automaton import Rules, Tag
from lazyncp.support.cache import STORE


def totals(rules: Rules, length: int) -> Iterator[int]:
    """The number of walks of each length from 0 to ``length``."""
    return (total for (total,) in totals_from(rules, [rules.start[1]], length))


def totals_from(rules: Rules, starts: Sequence[Tag], length: int) -> Iterator[list[int]]:
    """``totals`` for several first tags at once, none of which owes more than that of the rules."""
    STORE.make_room(sizing.check("a layer", sizing.exact_layer(rules, length)))
    layers = _layers(Sweep(rules, starts), length, whole=False)
    return ([sum(v[:1]) % (1 << width) for v in layer[: len(starts)]] for layer, width in layers)


def unpacked(rules: Rules, length: int) -> list[list[list[int]]]:
    """The completions of the first tag by steps left, trunk and overhang, without final zeros."""
    layers = _layers(Sweep(rules, [rules.start[1]]), length, whole=True)
    return [[lanes(packed, width) for packed in layer[0]] for layer, width in layers]


def _layers(sweep: Sweep, length: int, *, whole: bool) -> Iterator[tuple[list[Vector], int]]:
    """Each layer with its width; unless ``whole``, only what closed walks of that length visit."""
    layer, width = sweep.first(), 32
    ceilings = list(map(len, layer))
    for steps in range(length + 1):
        if steps:
            ceilings = sweep.free(ceilings)
            if (needed := max(ceilings).bit_length()) > width:
                wider = (needed + needed // 8 + 32) // 8 * 8
                for vector in layer:
                    vector[:] = [_widened(packed, width // 8, wider // 8) for packed in vector]
                width = wider
            horizon = None if whole or 2 * steps < length else length - steps
            layer = sweep.step(layer, width, horizon)
            STORE.tally(sum(sum(map(int.bit_length, vector)) // width + 1 for vector in layer))
        yield layer, width


def _widened(packed: int, old: int, new: int) -> int:
    """The same lanes, with ``new`` bytes each instead of ``old``."""
    data = packed.to_bytes((packed.bit_length() + 7) // 8, "little")
    pieces = [data[start : start + old] for start in range(0, len(data), old)]
    return int.from_bytes(bytes(new - old).join(pieces), "little")
