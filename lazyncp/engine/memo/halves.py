"""The memo of the sampler by halves, so that separate calls gain as a stream does.

It keeps the rounded layers, which all shorter walks share, and the setup, which is for one length.
"""

from lazyncp.engine.counts.layers.rounded import Layers, Rounding
from lazyncp.engine.counts.prediction import rounded_layers_bytes
from lazyncp.engine.memo.layers import layers_for
from lazyncp.engine.memo.store import STORE
from lazyncp.engine.rules.automaton import Rules
from lazyncp.engine.samplers.halves.rounds import Setup, Walker
from lazyncp.engine.samplers.halves.tuning import lengths_of_halves, tune
from lazyncp.support.memory import Meter

BY_HALVES = 'the sampler "halves"'
"""How ``explain`` and a refusal name that sampler."""

LONGEST_STRIDE = 8
"""Halves are refused if even every 8th layer is predicted not to fit the budget.

If the layers do not all fit, only every s-th is kept, and a walk computes the values that it needs
of the others again. That s is the *stride*. With a longer one than this, a walk takes too long.
"""


def walker_for(rules: Rules, length: int) -> Walker:
    """Return the sampler by halves for walks of this length. The rules must be fitted.

    Raise ``TooLargeError`` if it passes the budget.
    """
    lengths = lengths_of_halves(rules, length)
    _, longer_half = lengths

    def tuned() -> Setup:
        with STORE.building:
            return tune(rules, lengths, _Trials(longer_half))

    setup = STORE.remembered(("halves", (rules, length)), tuned)
    layers = layers_for(setup.rounding, longer_half, BY_HALVES)
    room = STORE.working_budget - layers.size - setup.middle.size
    return Walker(setup, layers, STORE.meter(BY_HALVES, room))


class _Trials:
    """Gives ``tune`` the layers that it wants to try.

    When it asks for other layers, it has rejected the ones before. Those are then dropped from the
    store, so that they do not push useful values out.
    """

    def __init__(self, steps: int) -> None:
        self._steps = steps
        self._latest: Rounding | None = None

    def __call__(self, rounding: Rounding) -> tuple[Layers, Meter]:
        if self._latest not in (None, rounding):
            STORE.take(("layers", self._latest))
            size = rounded_layers_bytes(rounding, self._steps) // LONGEST_STRIDE
            STORE.meter(BY_HALVES, STORE.working_budget).expect(size)
        self._latest = rounding
        layers = layers_for(rounding, self._steps, BY_HALVES, stop_at_zero=True)
        room = STORE.working_budget - layers.size
        return layers, STORE.meter(BY_HALVES, room)
