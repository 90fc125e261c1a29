import io

import pytest

from lazyncp import Partition, read
from tests.files.examples import CROSS, HAIRPIN, assert_read, outcomes

pytestmark = pytest.mark.filterwarnings("error")

RECORD = "AGGAAACC\n.((...))\n"
RULERS = [
    *["1", "0", "7", "12", "21", "123", "001", "1201", "-3", "12345678"],
    *["1      8", "1\t8", "1 2 3 4 5 6 7 8", "0 1 2", "1\n|", "1   5\n|   |"],
    *["       1\n34567890\n|      |", "....,....1", "1...5..."],
]


@pytest.mark.parametrize("ruler", RULERS)
@pytest.mark.parametrize("layout", ["{}\n", "A hairpin\n\n{}\n", "{}\n# a remark\n", "{}\n>x\n"])
def test_a_ruler_above_the_first_record_is_skipped(ruler, layout):
    assert_read(layout.format(ruler) + RECORD, "vienna", [HAIRPIN])


@pytest.mark.parametrize("ruler", ["1", "12", "1      8", "1 2 3"])
@pytest.mark.parametrize("header", ["", ">x\n"])
def test_every_record_may_have_its_numbers(ruler, header):
    assert_read(f"{header}{ruler}\n{RECORD}" * 2, "vienna", [HAIRPIN] * 2)


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("13|24\n1\n" + RECORD, 2),
        (".((...))\n1\n" + RECORD, 2),
        ("1\nA hairpin\n" + RECORD, 1),
        ("1\nAGGAAACC .((...))\n", 1),
    ],
)
def test_a_number_above_bases_that_may_be_a_partition_gets_a_warning(text, line):
    with pytest.warns(UserWarning, match=f"line {line}: .*may number the bases"):
        assert list(read(io.StringIO(text)))[-2:] == [Partition([[1]]), HAIRPIN]


@pytest.mark.parametrize("text", ["13|24", "0 1 0 1", "13-24", "1,3|2,4"])
def test_other_partitions_above_a_record_are_no_rulers(text):
    assert_read(f"{text}\n{RECORD}", "vienna", [CROSS, HAIRPIN])


def test_a_listing_of_digits_above_a_record_loses_no_line():
    assert len(outcomes("000\n001\n010\n011\n012\n" + RECORD)) == 6


def test_numbers_above_anything_else_are_partitions():
    assert_read("1\n12\n.((...))\n", "vienna", [((1,),), ((1, 2),), HAIRPIN])
