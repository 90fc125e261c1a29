"""No sampler carries anything from one member to the next, apart from the state of its bits."""

import random
from contextlib import suppress

import pytest
from more_itertools import take

from lazyncp import cache_clear, matchings, partitions, sample, samples
from lazyncp.engine.memo import searches
from lazyncp.engine.methods import sampling
from lazyncp.engine.methods.conditioned import sampling as conditioned
from lazyncp.engine.samplers.halves.rounds import Walker
from lazyncp.support.limits import GaveUp
from tests.engine.methods.conditioned import test_every_method as with_conditions
from tests.engine.methods.test_every_method import EXAMPLES, SAMPLERS, plans

pytestmark = pytest.mark.slow


def resumes(make_stream):
    """Whether a new stream from the state after each of three members gives the next one."""
    rng, states, members = random.Random(1), [], []
    stream = make_stream(rng)
    for _ in range(4):
        states.append(rng.getstate())
        members.append(next(stream))
    for state, member in zip(states[1:], members[1:]):
        rng.setstate(state)
        if next(make_stream(rng)) != member:
            return False
    return True


def test_every_method_of_both_lists_resumes(monkeypatch):
    monkeypatch.setattr(searches, "SHARE", 100)
    monkeypatch.setattr(sampling, "HALVES_SETUP_PER_STEP", 0)
    plain = [make().family._model.walks[:2] for make in EXAMPLES if make().members]
    others = [(make().family._model.walks,) for make in with_conditions.EXAMPLES]
    checked = set()
    for methods, requests in (SAMPLERS, plain), (conditioned.METHODS, others):
        for method, plan in (offer for request in requests for offer in plans(methods, *request)):
            with suppress(GaveUp):
                assert resumes(lambda rng, plan=plan: plan.run(rng.getrandbits, False)), method
                checked.add(method)
    assert checked == {*SAMPLERS, *conditioned.METHODS}


@pytest.mark.parametrize(
    ("family", "method"),
    [
        (partitions(1500), "rejection"),  # long enough for runs, whose letters are drawn in advance
        (partitions(1500, regular=2), "rejection"),
        (partitions(4002), "auto"),
        (partitions(300), "auto"),
        (partitions(100, blocks=30), "halves"),
        (partitions(600, k=2), "auto"),
        (partitions(600, k=None), "auto"),
        (partitions(600, k=None, blocks=200), "auto"),
        (partitions(100, k=20), "auto"),
        (matchings(600, k=None), "auto"),
        (partitions(600, k=None, allowed_sizes={2, 3}), "auto"),
        (partitions(600, k=None, minima=range(1, 600, 3)), "auto"),
        (partitions(30)[10**6 :], "auto"),
    ],
    ids=lambda value: str(value)[:50],
)
def test_a_large_family_resumes_and_a_loop_of_samples_equals_its_stream(family, method):
    assert resumes(lambda rng: samples(family, rng=rng, method=method))
    streamed, rng = take(3, samples(family, rng=random.Random(2), method=method)), random.Random(2)
    cache_clear()
    assert [sample(family, rng=rng, method=method) for _ in range(3)] == streamed


def test_halves_resume_even_if_the_path_must_take_over(monkeypatch):
    monkeypatch.setattr(sampling, "PILOT_ROUNDS", 5)
    monkeypatch.setattr(Walker, "round", lambda self, bits: bits(32) and None)
    assert resumes(lambda rng: samples(partitions(12, k=4), rng=rng, method="halves"))
