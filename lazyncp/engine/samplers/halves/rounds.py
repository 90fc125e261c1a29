"""One round of the sampler by halves: draw the middle shape, walk both halves, and join them.

The walk is guided by high(t; v), an upper bound on the completions of the state v in t steps,
scaled down by s bits at each step. A step from v makes a *draw*, which is a uniform integer with
2ˢ · high(t; v) possible *outcomes*. Exactly high(t − 1; v′) of them select the move to v′, and
those that are left over make the round fail. So the move has the probability

    high(t − 1; v′) / (2ˢ · high(t; v)).

Along a half, these probabilities cancel to a constant over high at the middle shape. That shape is
drawn in proportion to the two values of high, so every walk is equally likely. With a tilt, each
move's outcomes are multiplied by its weight, and walks with equally many arcs are equally likely.

The layers address a shape by its *overhang*, the excess of row 1 over row 2, and its *trunk*, the
rest of it. A trunk's *slot* is its position in a layer. ``memo/samplers.py`` makes the ``Walker``.
"""

from bisect import bisect
from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple

from lazyncp.engine.counts.layers.rounded import Layers, Rounding
from lazyncp.engine.counts.layers.trunks import joined, split
from lazyncp.engine.rules.automaton import BLANK, Move, Shape
from lazyncp.engine.samplers.halves.middle_shape import Middle
from lazyncp.support.memory import Meter
from lazyncp.support.randomness import Bits, below

MOST_CACHED = 100_000
"""A setup remembers at most so many moves, and a walker about so many restored counts."""

_BYTES_PER_MOVE = 250
_BYTES_PER_COUNT = 300

Place = tuple[int, Shape, int]
"""A state as the layers address it: the number of its tag, its trunk and its overhang."""


@dataclass(slots=True)
class WeightedMove:
    """A move out of a place, with all that a step needs to know about its target."""

    move: Move
    weight: int
    """The weight that the tilt gives to the move."""
    number: int
    """The number of the target's tag."""
    trunk: Shape
    """The target's trunk."""
    slot: int
    """The slot of that trunk."""
    change: int
    """The target's overhang less that of the place."""
    known: "dict[int, Menu]"
    """The remembered menus for the target's tag and trunk, by overhang."""

    def target(self, overhang: int) -> Place:
        """Return where the move leads from a place with this overhang."""
        return self.number, self.trunk, overhang + self.change


@dataclass(slots=True)
class Menu:
    """All the moves out of a place."""

    moves: list[WeightedMove]
    sums: list[int]
    """The running sums of their weights. This is empty if all weights are 1."""
    total: int
    """The sum of their weights."""


class Setup(NamedTuple):
    """What all the rounds for one length share, apart from the layers."""

    rounding: Rounding
    lengths: tuple[int, int]
    """The steps of the two halves, the shorter first."""
    middle: Middle
    menus: dict[tuple[int, Shape], dict[int, Menu]]
    """The menus of the places that rounds have visited, by tag and trunk, then by overhang."""
    listed: list[Place]
    """The places in ``menus``."""

    @property
    def size(self) -> int:
        """The bytes of the setup, with room for the menus that it will come to remember."""
        moves = min(len(self.middle.sums) * self.rounding.rules.max_moves, MOST_CACHED)
        return self.middle.size + _BYTES_PER_MOVE * moves


class Walker:
    """Plays rounds on the layers of a setup.

    If a layer was dropped to save memory, the walker *restores* the few counts that it needs of it,
    by computing them from the layer before. The meter bounds the memory of those counts.
    """

    def __init__(self, setup: Setup, layers: Layers, meter: Meter) -> None:
        self._setup, self._rules, self._built = setup, setup.rounding.rules, layers
        _, longer_half = setup.lengths
        needed = layers.layers[: longer_half + 1]
        self._layers = [(layer.vectors, layer.shift, layer.errors) for layer in needed]
        """Plain tuples, which the hot loop unpacks faster than named ones."""
        self._width = layers.width
        self._mask, self._tags = (1 << layers.width) - 1, list(layers.numbers)
        # From this overhang on, a state's moves do not depend on its overhang.
        self._far = 2 if self._rules.columns is None else self._rules.columns
        self._restored: dict[tuple[int, Place], int] = {}
        self._meter = meter

    def round(self, bits: Bits) -> list[Move] | None:
        """Return a walk, or None if a half fails or the halves do not fit together."""
        lengths, middle = self._setup.lengths, self._setup.middle
        rules, shape = self._rules, middle.shape(below(middle.total, bits))
        if rules.columns is not None and sum(shape[:1]) > rules.columns:
            return None
        # The first few moves of each half already show whether the two fit together.
        place, (a, b) = (0, *split(shape)), lengths
        early_a, early_b = min(a, rules.gap + 1), min(b, rules.gap + 1)
        first: list[Move] = []
        second: list[Move] = []
        succeeds = (
            (back := self.advance(place, a, early_a, first, bits))
            and (forth := self.advance(place, b, early_b, second, bits))
            and self.fit(first, second)
            and self.advance(back, a - early_a, a - early_a, first, bits)
            and self.advance(forth, b - early_b, b - early_b, second, bits)
        )
        return mirrored(first) + second if succeeds else None

    def fit(self, first: list[Move], second: list[Move]) -> bool:
        """Return whether halves that begin so have no short arc or singleton across the middle."""
        tag = BLANK if first else self._rules.start_tag
        return self._rules.follow(tag, [*mirrored(first), *second]) is not None

    def advance(
        self, place: Place, left: int, steps: int, moves: list[Move], bits: Bits
    ) -> Place | None:
        """Take so many of the ``left`` steps from a place, append their moves, and return the end.

        Return None if a draw selects no move, so that the round fails.

        Reading a count is the slow part, so a step tries to read only one. It divides its draw by
        the total weight of the moves. The remainder names a move, and that move *keeps* the draw if
        the quotient is below high at its target. The moves have nearly equal counts, so a draw is
        usually kept. If not, ``_redraw`` reads the other counts.
        """
        far, width, mask, (number, trunk, overhang) = self._far, self._width, self._mask, place
        _, shift, _ = self._layers[left]
        outcomes = self.high(left, place) << shift
        known = self._known_menus(number, trunk)
        for after in range(left - 1, left - 1 - steps, -1):
            key = overhang if overhang < far else far
            menu = known.get(key) or self._make_menu((number, trunk, key))
            if not (outcomes and (total := menu.total)):
                return None
            size = outcomes.bit_length()
            while (draw := bits(size)) >= outcomes:  # ``below``, inlined
                pass
            taken = menu.moves[bisect(menu.sums, draw % total) if menu.sums else draw % total]
            vectors, shift, errors = self._layers[after]
            high = errors[number := taken.number]
            if vectors is None:
                high += self._restore(after, taken.target(overhang))
            elif taken.slot < len(vector := vectors[number]):  # ``_low``, inlined
                high += vector[taken.slot] >> (overhang + taken.change) * width & mask
            if draw >= high * total:
                if not (found := self._redraw(after, overhang, menu, outcomes, bits)):
                    return None
                taken, high = found
                number = taken.number
            moves.append(taken.move)
            overhang += taken.change
            trunk, known = taken.trunk, taken.known
            outcomes = high << shift
        return number, trunk, overhang

    def _redraw(
        self, after: int, overhang: int, menu: Menu, outcomes: int, bits: Bits
    ) -> tuple[WeightedMove, int] | None:
        """Return the move for a draw that was not kept, and high at that move's target.

        Each move is owed its weight times high of the ``outcomes``. A move with a large count kept
        fewer than that, and has a *shortfall*. The outcomes that no move kept make up for those
        shortfalls, and a fresh draw picks one of them. Return None if it is left over even then.
        """
        (vectors, _, errors), width, mask = self._layers[after], self._width, self._mask
        # Each remainder occurs ``portion`` times, and the first ``extra`` of them once more.
        portion, extra = divmod(outcomes, menu.total)
        unkept, shortfalls = outcomes, []
        for each in menu.moves:
            weight, high = each.weight, errors[each.number]
            if vectors is None:
                high += self._low(after, each.target(overhang))
            elif each.slot < len(vector := vectors[each.number]):  # ``_low``, inlined
                high += vector[each.slot] >> (overhang + each.change) * width & mask
            if high <= portion:
                unkept -= weight * high
            else:
                kept = weight * portion + (min(weight, extra) if extra > 0 else 0)
                shortfalls.append((each, high, weight * high - kept))
                unkept -= kept
            extra -= weight
        draw = below(unkept, bits)
        for each, high, shortfall in shortfalls:
            if (draw := draw - shortfall) < 0:
                return each, high
        return None

    def high(self, left: int, place: Place) -> int:
        """Return high: the rounded completions of a place, plus the bound on their error."""
        (_, _, errors), (number, _, _) = self._layers[left], place
        return self._low(left, place) + errors[number]

    def _restore(self, left: int, place: Place) -> int:
        """Return ``_low`` in a dropped layer. First forget the restored counts if they are many."""
        if len(self._restored) > MOST_CACHED:
            self._restored.clear()
        return self._low(left, place)

    def _low(self, left: int, place: Place) -> int:
        """Return the rounded completions of a place, computing them if the layer was dropped."""
        (vectors, shift, _), (number, trunk, overhang) = self._layers[left], place
        if vectors is not None:
            slot, vector = self._built.slot(trunk), vectors[number]
            return vector[slot] >> overhang * self._width & self._mask if slot < len(vector) else 0
        if (low := self._restored.get((left, place))) is None:
            max_cells = self._setup.rounding.max_cells
            if max_cells is not None and sum(joined(trunk, overhang)) > max_cells:
                return 0
            key, known = min(overhang, self._far), self._known_menus(number, trunk)
            menu = known.get(key) or self._make_menu((number, trunk, key))
            total = 0
            for each in menu.moves:
                total += each.weight * self._low(left - 1, each.target(overhang))
            low = self._restored[left, place] = total >> shift
            if len(self._restored) % MOST_CACHED == 0:
                self._meter.hold(len(self._restored) * _BYTES_PER_COUNT)
        return low

    def _known_menus(self, number: int, trunk: Shape) -> dict[int, Menu]:
        """Return the remembered menus of the places with this tag and trunk, by overhang."""
        return self._setup.menus.setdefault((number, trunk), {})

    def _make_menu(self, place: Place) -> Menu:
        """Return the menu of a place, and remember it."""
        if len(listed := self._setup.listed) * self._rules.max_moves > MOST_CACHED:
            for key in self._setup.menus.copy():
                self._setup.menus.pop(key, {}).clear()  # moves in other menus still refer to it
            listed.clear()
        listed.append(place)
        (number, trunk, overhang), weight_of = place, self._setup.rounding.tilt.of
        state = joined(trunk, overhang), self._tags[number]
        moves = []
        for move, (shape, tag) in self._rules.options(state):
            (add, remove), (to_trunk, to_overhang) = move, split(shape)
            weight, to_number = weight_of(add) * weight_of(remove), self._built.numbers[tag]
            slot, change = self._built.slot(to_trunk), to_overhang - overhang
            known = self._known_menus(to_number, to_trunk)
            moves.append(WeightedMove(move, weight, to_number, to_trunk, slot, change, known))
        sums = list(accumulate([each.weight for each in moves]))
        total = sums[-1] if sums else 0
        menu = Menu(moves, sums if total > len(moves) else [], total)
        self._known_menus(number, trunk)[overhang] = menu
        return menu


def mirrored(walk: list[Move]) -> list[Move]:
    """Return the walk of the mirror image: backward, with adding and removing swapped."""
    return [(remove, add) for add, remove in reversed(walk)]
