from collections import Counter

import pytest
from hypothesis import given

from lazyncp.engine.counts.closed.chambers import G2, dimension
from lazyncp.engine.counts.closed.lattices import COINS, DICE
from lazyncp.engine.samplers.rejection import end_segments, middle_segment
from lazyncp.engine.samplers.rejection.alphabets import alphabet_for
from tests.engine.samplers.rejection.common import (
    alphabet_of,
    end_point,
    every_rules,
    points,
    seeded,
)
from tests.uniformity import follows


@pytest.mark.slow
@given(points)
def test_no_point_of_the_half_plane_passes_the_bound_on_dim(point):
    gx, gy, limit, max_dim = end_segments.dimension_bound(*point)
    inside = [(a, b) for a in range(90) for b in range(1, a) if gx * a + gy * b <= limit]
    assert point in inside
    assert max(dimension(*p) for p in inside) <= max_dim


@pytest.mark.slow
@pytest.mark.parametrize("lattice", [COINS, DICE])
def test_runs_have_the_law_of_single_steps(lattice, monkeypatch):
    monkeypatch.setattr(end_segments, "NEAR", 4)
    alphabet, start, length = alphabet_for(lattice, True), (24, 7), 40
    law = {start: 1.0}
    for _ in range(length):
        law, before = Counter(), law
        for (x, y), p in before.items():
            weights = end_segments.weights(alphabet, x, y)
            for (dx, dy), weight in zip(alphabet.steps, weights):
                if weight:
                    law[x + dx, y + dy] += p * weight / sum(weights)
    sampler = end_segments.EndSampler(alphabet, seeded())
    segments = [sampler.draw(length, start) for _ in range(5000)]
    assert all(end_point(alphabet, word, start) == end for word, end in segments[:100])
    assert follows((end for _, end in segments), law)


@every_rules
def test_a_long_segment_stays_in_the_chamber_and_ends_where_it_says(rules):
    alphabet = alphabet_of(rules)
    word, end = end_segments.EndSampler(alphabet, seeded()).draw(2000)
    assert (len(word), end) == (2000, end_point(alphabet, word, G2.origin))
    assert middle_segment.stays_inside(alphabet, word, G2.origin)
