from lazyncp.engine.counts.layers.recurrence import NO_TILT
from lazyncp.engine.counts.layers.rounded import Rounding, build_layers
from lazyncp.engine.samplers.halves.middle_shape import middle_of
from lazyncp.engine.samplers.halves.rounds import Setup, Walker
from lazyncp.engine.samplers.halves.tuning import lengths_of_halves
from tests.plain import METER


def setup_at(precision, rules, length, tilt=NO_TILT, max_cells=None):
    rounding, lengths = (
        Rounding(rules, precision, tilt, max_cells),
        lengths_of_halves(rules, length),
    )
    layers = build_layers(rounding, lengths[1], METER, None)
    return Setup(rounding, lengths, middle_of(layers, lengths, METER), {}, []), layers


def walker_at(*args, **kwargs):
    return Walker(*setup_at(*args, **kwargs), METER)
