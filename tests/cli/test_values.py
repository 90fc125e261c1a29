"""Every option takes values of several digits, and 0, at sizes where the value matters."""

import pytest
from more_itertools import take

from lazyncp import braids, count, matchings, partitions, samples
from lazyncp.cli import values
from lazyncp.cli.families import OPTIONS

SEVERAL_DIGITS = {
    "k": ("22 --k 11", partitions(22, k=11)),
    "regular": ("25 --regular 12", partitions(25, regular=12)),
    "blocks": ("14 --blocks 12", partitions(14, blocks=12)),
    "arcs": ("26 --family matchings --arcs 12", matchings(26, arcs=12)),
    "max_nesting": ("22 --k 2 --max-nesting 10", partitions(22, k=2, max_nesting=10)),
    "minima": ("12 --minima 1,12", partitions(12, minima=[1, 12])),
    "maxima": ("12 --maxima 10..12", partitions(12, maxima=[10, 11, 12])),
    "allowed_sizes": ("13 --allowed-sizes 1,12", partitions(13, allowed_sizes=[1, 12])),
    "block_sizes": (
        "23 --k none --block-sizes 11,12",
        partitions(23, k=None, block_sizes=[11, 12]),
    ),
}


def test_each_option_with_a_value_has_a_case():
    assert set(SEVERAL_DIGITS) == {option.keyword for option in OPTIONS if "type" in option.value}


@pytest.mark.parametrize(
    ("line", "family"),
    [
        *SEVERAL_DIGITS.values(),
        ("12 --family braids --arcs 0", braids(12, arcs=0)),
        ("12 --max-nesting 0", partitions(12, max_nesting=0)),
        ("12 --k NONE", partitions(12, k=None)),
    ],
    ids=str,
)
def test_the_value_of_an_option_is_read_whole(run, line, family):
    assert run(f"count {line}")[:2] == (0, [str(count(family))])
    assert count(family) > 0


@pytest.mark.parametrize("seed", [0, 10, 10**30])
@pytest.mark.parametrize("method", ["auto", "path", "halves", "rejection"])
def test_a_seed_and_a_method_give_the_members_of_the_library(run, seed, method):
    expected = take(12, samples(partitions(21), rng=seed, method=method))
    assert run(f"sample 21 -n 12 --seed {seed} --method {method}")[1] == list(map(str, expected))


def test_ranges_and_ranks_of_several_digits(run):
    family = partitions(12)
    assert run("count 10..12")[1] == [f"{n} {count(partitions(n))}" for n in (10, 11, 12)]
    assert run("list 12 --ranks 10:45:11")[1] == list(map(str, family[10:45:11]))
    assert run("list 12 --ranks=-12:-45:-11")[1] == list(map(str, family[-12:-45:-11]))
    assert run("list 12 --ranks 0:0")[1] == run("sample 12 -n 0")[1] == []
    assert run("unrank 12 0 10 1100")[1] == [str(family[rank]) for rank in (0, 10, 1100)]


@pytest.mark.parametrize(
    ("text", "size"),
    [
        ("0", 0),
        ("120", 120),
        ("12k", 12 * 2**10),
        ("500M", 500 * 2**20),
        ("12.25 GiB", 49 * 2**28),
        ("10TB", 10 * 2**40),
    ],
)
def test_sizes_of_memory(text, size):
    assert values.byte_size(text) == size


def test_lists_of_numbers():
    assert [list(values.numbers(text)) for text in ("", "10, 200,3", "12..12")] == [
        [],
        [10, 200, 3],
        [12],
    ]
