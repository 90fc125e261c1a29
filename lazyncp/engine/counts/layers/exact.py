"""The exact number of walks of each length, for any rules, from one packed layer at a time.

Layer t holds the completions in t steps of all states, with many counts side by side in the lanes
of each integer. The count of the first state is the total for the length t. The lanes are widened
as the counts grow. ``count`` and ``distribution`` use this where no formula applies.
"""

from collections.abc import Iterator, Sequence

from lazyncp.engine.counts.layers.recurrence import Recurrence
from lazyncp.engine.rules.automaton import Rules, Tag
from lazyncp.support.memory import Meter, bytes_of_list


def totals_from(
    rules: Rules, starts: Sequence[Tag], length: int, meter: Meter
) -> Iterator[list[int]]:
    """Yield, for each length from 0 to ``length``, the walks that begin with each of the tags.

    No tag may have more of the quota left than the rules begin with.
    """
    recurrence, max_cells = Recurrence(rules, starts, meter), rules.max_cells(length)
    layer, width = recurrence.first_layer(), 32
    bounds = list(map(len, layer))  # for each tag, a bound on every count
    for steps in range(1, length + 2):
        yield [sum(vector[:1]) % (1 << width) for vector in layer[: len(starts)]]
        if steps > length:
            return
        bounds = recurrence.step_without_shapes(bounds)
        needed, size = max(bounds).bit_length(), sum(map(bytes_of_list, layer))
        wider = (needed + needed // 8 + 32) // 8 * 8 if needed > width else width
        meter.hold((size + recurrence.bytes_of_step(size)) * wider // width)
        meter.record_counts(size * 8 // width)
        if wider > width:
            for vector in layer:
                vector[:] = [_widened(packed, width // 8, wider // 8) for packed in vector]
            width = wider
        most = min(max_cells, length - steps)  # no whole walk is at a larger shape here
        layer = recurrence.step(layer, width, most if most < steps else None, empty_input=True)


def _widened(packed: int, old: int, new: int) -> int:
    """Return the same lanes, with ``new`` bytes each instead of ``old``."""
    data = packed.to_bytes((packed.bit_length() + 7) // 8, "little")
    lanes = [data[start : start + old] for start in range(0, len(data), old)]
    return int.from_bytes(bytes(new - old).join(lanes), "little")
