"""The memo of rounded layers, on which the sampler by halves and the cached path both walk.

Layers do not depend on the length of the walks. So they serve all shorter walks too, and longer
walks extend them.
"""

from lazyncp.engine.counts.layers.rounded import Layers, Rounding, build_layers
from lazyncp.engine.memo.store import STORE

LAYERS_SHARE = 4 / 5
"""The share of the budget for some layers. The rest is for what a sampler keeps beside them."""


def layers_for(rounding: Rounding, steps: int, sampler: str, stop_at_zero: bool = False) -> Layers:
    """Return rounded layers for so many steps: stored ones, extended ones, or new ones.

    If they pass the budget, the ``TooLargeError`` names the ``sampler``. With ``stop_at_zero``,
    they are shorter if the precision is so low that all counts round to zero.
    """
    key = "layers", rounding

    def serves(layers: Layers) -> bool:
        return layers.length >= steps or (stop_at_zero and layers.layers[-1].is_zero)

    def extended() -> Layers:
        with STORE.building:
            meter = STORE.meter(sampler, STORE.working_budget)
            room = int(meter.limit * LAYERS_SHARE)
            # The shorter layers leave the store, so that the build can free those that it drops.
            return build_layers(
                rounding, steps, meter, room, STORE.take(key), stop_at_zero=stop_at_zero
            )

    return STORE.remembered(key, extended, serves)
