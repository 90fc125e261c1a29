from itertools import combinations_with_replacement

import pytest

from lazyncp.engine.conditions.sums import plus_excess, totals_of_blocks


def members(bits):
    return {i for i in range(bits.bit_length()) if bits >> i & 1}


@pytest.mark.parametrize(
    "sizes", [(3,), (3, 5), (4, 7, 9), range(1, 4), range(5, 30, 4), range(6, 9)], ids=str
)
def test_the_sums_are_those_of_brute_force(sizes):
    by_blocks = [{*map(sum, combinations_with_replacement(sizes, b))} for b in range(21)]
    assert members(totals_of_blocks(sizes, 20)) == set().union(*by_blocks) & {*range(21)}
    for blocks, totals in enumerate(by_blocks[:6]):
        excess = {start + total - blocks * sizes[0] for total in totals for start in (0, 3)}
        assert members(plus_excess(0b1001, sizes, blocks, 20)) == excess & {*range(21)}
