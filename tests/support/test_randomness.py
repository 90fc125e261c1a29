import random
import subprocess
import sys
from fractions import Fraction
from itertools import cycle
from types import SimpleNamespace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from more_itertools import repeatfunc, take

from lazyncp import partitions, sample, samples
from lazyncp.support.randomness import below, below_each, bits_from, locate, random_bytes, toss
from tests import definitions
from tests.uniformity import follows, is_uniform

METHODS = ["auto", "path", "halves", "rejection"]


class ThirtyBits(random.Random):
    """A congruential generator, written with only the two methods that Python asks for."""

    def seed(self, a=0, version=2):
        self.state = a

    def random(self):
        self.state = (6364136223846793005 * self.state + 1442695040888963407) % 2**64
        return (self.state >> 34) / 2**30


class Scripted(random.Random):
    def seed(self, a=None, version=2):
        self.floats = cycle(a)

    def random(self):
        return next(self.floats)


class Floats:
    def random(self):
        return 0.5


class Ones:
    def getrandbits(self, k):
        return 2**k - 1


FROM_FLOATS, FROM_GETRANDBITS = 0x8080, 0xFFFF  # what 16 bits are, from either class above


def subclass(*bases, **methods):
    return type("Own", bases, methods)


@pytest.mark.parametrize(
    "method", [*METHODS[:3], pytest.param("rejection", marks=pytest.mark.slow)]
)
def test_a_generator_of_floats_gives_uniform_members(method):
    drawn = take(300, samples(partitions(4), rng=ThirtyBits(1), method=method))
    assert is_uniform(drawn, definitions.partitions(4))


@pytest.mark.slow
@pytest.mark.parametrize("method", METHODS)
def test_a_generator_of_floats_gives_uniform_members_of_a_larger_family(method):
    drawn = take(3000, samples(partitions(6), rng=ThirtyBits(2), method=method))
    assert is_uniform(drawn, definitions.partitions(6))


def test_a_generator_of_floats_gives_uniform_members_of_a_slice():
    family = partitions(6)[10:100:7]
    assert is_uniform(take(300, samples(family, rng=ThirtyBits(1))), family)


@pytest.mark.slow
def test_a_generator_of_floats_serves_the_cycle_lemma():
    n = 1001
    drawn = take(200, samples(partitions(n, k=2), rng=ThirtyBits(1)))
    assert len(set(drawn)) == 200
    # n is odd, so the Narayana numbers are symmetric about 501 blocks.
    assert follows((len(p) < 501 for p in drawn if len(p) != 501), {True: 0.5, False: 0.5})
    # Catalan(n − 1) of the Catalan(n) members have the block {1}.
    alone = (n + 1) / (4 * n - 2)
    assert follows((p[0] == (1,) for p in drawn), {True: alone, False: 1 - alone})


@pytest.mark.parametrize(
    ("family", "method"),
    [*((partitions(20), method) for method in METHODS), (partitions(1001, k=2), "auto")],
    ids=repr,
)
def test_the_seed_of_a_generator_of_floats_decides_the_member(family, method):
    first, again, other = (sample(family, rng=ThirtyBits(s), method=method) for s in (1, 1, 2))
    assert first == again != other
    assert first in family


@pytest.mark.parametrize(
    ("kind", "expected"),
    [
        (subclass(Floats, random.Random), FROM_FLOATS),
        (subclass(Ones, random.Random), FROM_GETRANDBITS),
        (subclass(subclass(Floats, random.Random)), FROM_FLOATS),
        (subclass(subclass(Ones, random.Random), random=Floats.random), FROM_FLOATS),
        (subclass(subclass(Floats, random.Random), getrandbits=Ones.getrandbits), FROM_GETRANDBITS),
        (
            subclass(random.Random, random=Floats.random, getrandbits=Ones.getrandbits),
            FROM_GETRANDBITS,
        ),
        (subclass(random.SystemRandom, random=Floats.random), FROM_FLOATS),
        (Ones, FROM_GETRANDBITS),
    ],
)
def test_the_nearest_override_gives_the_bits(kind, expected):
    assert bits_from(kind())(16) == expected


def test_an_attribute_of_the_instance_is_nearer_than_its_class():
    plain, own = random.Random(1), ThirtyBits(1)
    plain.random, own.getrandbits = Floats().random, Ones().getrandbits
    assert (bits_from(plain)(16), bits_from(own)(16)) == (FROM_FLOATS, FROM_GETRANDBITS)


def test_the_generators_of_the_standard_library_give_their_own_bits(monkeypatch):
    system = random.SystemRandom()
    monkeypatch.setattr(random.SystemRandom, "getrandbits", lambda self, k: k)
    assert bits_from(system)(70) == 70
    assert bits_from(None) == random.getrandbits
    random.seed(5)
    assert bits_from(random)(99) == random.Random(5).getrandbits(99)
    for rng in 5, random.Random(5), subclass(random.Random)(5), subclass(random.Random, Floats)(5):
        assert bits_from(rng)(99) == random.Random(5).getrandbits(99)


def test_a_subclass_that_leaves_the_inherited_generator_unseeded_is_refused():
    rng = subclass(random.Random, seed=lambda self, a=None: None)()
    assert rng.random() == rng.random() == 0
    with pytest.raises(ValueError, match="never seeded: Own overrides neither"):
        samples(partitions(6), rng=rng)


@pytest.mark.parametrize("k", [0, 1, 7, 8, 9, 24])
def test_each_float_gives_its_leading_eight_bits(k):
    rng = Scripted([0xAB_FF / 2**16, 0.0, 1 - 2**-53])
    assert bits_from(rng)(k) == 0xAB_00_FF >> (24 - k)


def test_no_bits_use_no_float():
    assert bits_from(Scripted([]))(0) == 0


@pytest.mark.slow
def test_millions_of_bits_come_in_one_request():
    assert bits_from(Scripted([0.5, 0.25]))(8_000_000) == int.from_bytes(b"\x80\x40" * 500_000)


@pytest.mark.parametrize("value", [1.0, -0.001, 17, float("nan"), float("inf")])
def test_a_float_outside_the_unit_interval_is_refused(value):
    with pytest.raises(ValueError, match=rf"in \[0, 1\), not the \w+ {value}"):
        sample(partitions(6), rng=Scripted([0.5, value]))


@pytest.mark.parametrize("name", ["SeedSequence", "PCG64", "MT19937", "Philox", "SFC64"])
def test_numpy_objects_give_the_members_of_default_rng(name):
    numpy = pytest.importorskip("numpy.random")
    make, family = getattr(numpy, name), partitions(12)
    members = take(3, samples(family, rng=make(7)))
    assert members == take(3, samples(family, rng=numpy.default_rng(make(7))))
    assert members != take(3, samples(family, rng=make(8)))
    with pytest.raises(TypeError, match="rng must be a seed"):
        bits_from(make)


def test_a_bit_generator_advances_and_a_seed_sequence_does_not():
    numpy = pytest.importorskip("numpy.random")
    generator, seed = numpy.PCG64(1), numpy.SeedSequence(1)
    assert bits_from(generator)(64) != bits_from(generator)(64)
    assert bits_from(seed)(64) == bits_from(seed)(64)


@pytest.mark.parametrize("name", ["default_rng", "RandomState"])
def test_numpy_generators_give_their_bytes(name):
    make = getattr(pytest.importorskip("numpy.random"), name)
    bits, expected = bits_from(make(3)), make(3).bytes(4)
    assert (bits(0), bits(24), bits(3)) == (0, int.from_bytes(expected[:3]), expected[3] >> 5)
    assert 0.49 < bits(10**6).bit_count() / 10**6 < 0.51


@pytest.mark.slow
def test_numpy_is_not_imported():
    script = """
import sys, lazyncp
lazyncp.sample(lazyncp.partitions(5), rng=1)
try:
    lazyncp.sample(lazyncp.partitions(5), rng=object())
except TypeError:
    print("numpy" in sys.modules)
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "False"


def test_integers_below_a_bound_are_uniform():
    bits = bits_from(1)
    assert is_uniform(repeatfunc(below, 600, 11, bits), range(11))
    assert is_uniform(below_each([11] * 600, bits), range(11))
    assert (below(1, bits), list(below_each([1], bits)), random_bytes(0, bits)) == (0, [0], b"")


@given(st.lists(st.integers(1, 50), min_size=1, max_size=5), st.integers(0, 3), st.data())
def test_locate_answers_only_what_holds_for_all_values_within_the_slack(weights, slack, data):
    sums = [sum(weights[:i]) for i in range(len(weights) + 1)]
    true = sorted(s + data.draw(st.integers(0, slack)) for s in sums)
    for prefix in range(64):
        share = locate(sums, slack, prefix, 6)
        low, high = Fraction(prefix, 64) * true[-1], Fraction(prefix + 1, 64) * true[-1]
        fits = [i for i in range(len(weights)) if true[i] <= low and high <= true[i + 1]]
        assert fits == [share] or (share is None and (slack or not fits))


def sources_that_run_out():
    values = (random.Random(i).random() for i in range(3000))

    class Floats(random.Random):
        def random(self):
            return next(values)

    class Words(random.Random):
        def getrandbits(self, k):
            return random.Random(next(values)).getrandbits(k)

    duck = SimpleNamespace(getrandbits=Words().getrandbits)
    return Floats(), Words(), duck, SimpleNamespace(bytes=lambda size: next(iter(())))


@pytest.mark.parametrize("source", range(4))
@pytest.mark.parametrize(
    "family", [partitions(9), partitions(9, k=None), partitions(9, k=None, blocks=4)], ids=repr
)
def test_a_source_that_runs_out_neither_ends_nor_biases_a_stream(family, source):
    with pytest.raises(RuntimeError, match="rng raised StopIteration"):
        take(5000, samples(family, rng=sources_that_run_out()[source]))


def test_an_array_is_no_seed_and_no_other_argument():
    array = pytest.importorskip("numpy").array([1, 2])
    with pytest.raises(TypeError, match="a seed must be an integer, not the ndarray"):
        samples(partitions(5), rng=array)
    with pytest.raises(TypeError, match="n must be an integer, not the ndarray"):
        partitions(array)
    with pytest.raises(ValueError, match="method must be one of"):
        samples(partitions(5), method=array)


THIRD = 2**32 // 3


@pytest.mark.parametrize(
    ("words", "outcome"),
    [([THIRD - 1], True), ([THIRD, 0], True), ([THIRD, 2**32 - 1], False), ([THIRD + 1], False)],
)
def test_a_toss_takes_more_bits_while_its_number_may_be_on_either_side(words, outcome):
    source = iter(words)
    assert toss(lambda precision: (Fraction(1, 3),) * 2, lambda k: next(source)) is outcome
    assert list(source) == []


@pytest.mark.parametrize(("word", "outcome"), [(THIRD - 1000, True), (THIRD + 1000, False)])
def test_a_toss_takes_more_precision_while_its_number_lies_between_the_bounds(word, outcome):
    def bounds(precision):
        return Fraction(1, 3) - Fraction(1, 2**precision), Fraction(1, 3) + Fraction(
            1, 2**precision
        )

    assert toss(bounds, lambda k: word) is outcome


@pytest.mark.parametrize(
    ("words", "outcome"),
    [([THIRD - 1], True), ([THIRD, 0], True), ([THIRD, 2**32 - 1], False), ([THIRD + 1], False)],
)
def test_a_toss_can_take_the_square_of_its_probability(words, outcome):
    source = iter(words)
    assert toss(lambda precision: (Fraction(1, 9),) * 2, lambda k: next(source), power=2) is outcome
    assert list(source) == []
