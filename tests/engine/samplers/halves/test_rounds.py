import random
from collections import Counter, defaultdict
from fractions import Fraction
from functools import cache
from itertools import product

import pytest
from more_itertools import consume, repeatfunc, take

from lazyncp import TooLargeError
from lazyncp.engine.counts.layers.recurrence import Tilt
from lazyncp.engine.counts.layers.rounded import build_layers
from lazyncp.engine.counts.layers.trunks import split
from lazyncp.engine.rules.automaton import Rules, arcs_in
from lazyncp.engine.samplers.halves import rounds, tuning
from lazyncp.engine.samplers.halves.rounds import Walker, mirrored
from tests.engine.samplers.halves.common import setup_at, walker_at
from tests.plain import METER, walks
from tests.uniformity import is_uniform


def law_of_a_step(walker, left, place, monkeypatch):
    """The probability of each move with its target, by trying every draw in the walker."""
    draws, law = walker.high(left, place) << walker._layers[left][1], defaultdict(Fraction)

    def outcome(draw, second):
        """Return the move and its target, and the bound of the second draw if there is one."""
        bounds, moves = [], []
        monkeypatch.setattr(rounds, "below", lambda bound, bits: bounds.append(bound) or second)
        target = walker.advance(place, left, 1, moves, lambda width: draw)
        return (moves[0], target) if target else None, bounds

    unkept = []
    for draw in range(draws):
        taken, bounds = outcome(draw, 0)
        if bounds:
            unkept.append((draw, *bounds))
        elif taken:
            law[taken] += Fraction(1, draws)
    assert all(bound == len(unkept) for _, bound in unkept)
    for second, (draw, _) in enumerate(unkept):  # the second draw does not depend on the first
        if taken := outcome(draw, second)[0]:
            law[taken] += Fraction(1, draws)
    return law


@pytest.fixture
def law_of_a_round(monkeypatch):
    def law_of(*args, **kwargs):
        setup, layers = setup_at(*args, **kwargs)
        walker, middle, rules = Walker(setup, layers, METER), setup.middle, setup.rounding.rules

        @cache
        def half(left, place):
            steps = law_of_a_step(walker, left, place, monkeypatch) if left else {}
            return (
                {(): 1}
                if not left
                else {
                    (move, *rest): p * q
                    for (move, target), p in steps.items()
                    for rest, q in half(left - 1, target).items()
                }
            )

        law = defaultdict(Fraction)
        for shape, times in Counter(map(middle.shape, range(middle.total))).items():
            if rules.columns is None or sum(shape[:1]) <= rules.columns:
                back, forth = (half(n, (0, *split(shape))).items() for n in setup.lengths)
                for (a, p), (b, q) in product(back, forth):
                    if walker.fit(a[: rules.gap + 1], b[: rules.gap + 1]):
                        law[*mirrored(a), *b] += p * q * Fraction(times, middle.total)
        return law

    return law_of


@pytest.mark.parametrize("length", [6, 7])
@pytest.mark.parametrize(
    "rules",
    [
        Rules(1),
        Rules(2),
        Rules(2, 1, idle=False),
        Rules(3, 2),
        Rules(2, 3, double=False),
        Rules(2, singletons=0),
        Rules(2, 1, columns=1, singletons=0),
    ],
    ids=str,
)
@pytest.mark.slow
def test_every_walk_has_one_probability_though_most_rounds_fail(rules, length, law_of_a_round):
    law = law_of_a_round(2, rules, length)
    assert law.keys() == set(walks(rules, length))
    assert len(set(law.values())) == 1
    assert sum(law.values()) < Fraction(1, 2)


def test_so_it_is_with_one_half_empty(monkeypatch, law_of_a_round):
    monkeypatch.setattr(tuning, "LONGEST_GAP_ACROSS_ONE_ROW", 1)
    law = law_of_a_round(2, Rules(1, 2), 8)
    assert law.keys() == set(walks(Rules(1, 2), 8))
    assert len(set(law.values())) == 1


def test_a_tilt_weighs_each_arc_alike(law_of_a_round):
    law = law_of_a_round(3, Rules(2), 5, Tilt(3, 2))
    assert law.keys() == set(walks(Rules(2), 5))
    assert len({p / Fraction(9, 4) ** arcs_in(walk) for walk, p in law.items()}) == 1


@pytest.mark.parametrize("precision", [3, 6])
@pytest.mark.slow
def test_a_bound_on_the_cells_keeps_the_walks_of_a_quota_equally_likely(precision, law_of_a_round):
    law = law_of_a_round(precision, Rules(2), 7, max_cells=2)
    for rules in Rules(2, rests=2), Rules(2, arcs=2):
        assert len({law[walk] for walk in walks(rules, 7)} | {0}) == 2
        assert all(law[walk] for walk in walks(rules, 7))


def test_many_steps_at_once_are_the_single_steps():
    walker, start = walker_at(12, Rules(2, 2), 30), (0, (1,), 2)
    for seed in range(30):
        together, apart, place, bits = [], [], start, random.Random(seed).getrandbits
        end = walker.advance(start, 15, 15, together, random.Random(seed).getrandbits)
        for left in range(15, 0, -1):
            place = place and walker.advance(place, left, 1, apart, bits)
        assert (together, end) == (apart, place)


def test_forgetting_moves_and_restored_counts_changes_no_walk(monkeypatch):
    setup, layers = setup_at(30, Rules(2, 2), 40)
    thinned = build_layers(setup.rounding, 20, METER, layers.size * 3 // 4)
    assert thinned.stride > 1
    expected = [Walker(setup, layers, METER).round(seeded(seed)) for seed in range(9)]
    monkeypatch.setattr(rounds, "MOST_CACHED", 50)
    walker = Walker(setup._replace(menus={}, listed=[]), thinned, METER)
    assert [walker.round(seeded(seed)) for seed in range(9)] == expected
    with pytest.raises(TooLargeError, match="outgrew"):
        consume(repeatfunc(Walker(setup, thinned, METER._replace(limit=0)).round, 9, seeded()))


def seeded(seed=1):
    return random.Random(seed).getrandbits


def rounds_are_uniform(rules, length, precision):
    played = repeatfunc(walker_at(precision, rules, length).round, None, seeded())
    members = walks(rules, length)
    return is_uniform(take(25 * len(members), map(tuple, filter(None, played))), members)


def test_rounds_at_a_low_precision_are_uniform():
    assert rounds_are_uniform(Rules(2, 2), 6, precision=7)


def test_the_same_test_fails_if_a_draw_that_is_left_over_takes_the_first_move(monkeypatch):
    def biased(self, after, overhang, menu, *args, redraw=Walker._redraw):
        first = menu.moves[0]
        high = self.high(after, first.target(overhang))
        return redraw(self, after, overhang, menu, *args) or ((first, high) if high else None)

    monkeypatch.setattr(Walker, "_redraw", biased)
    assert not rounds_are_uniform(Rules(2, 2), 6, precision=7)
