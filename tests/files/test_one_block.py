import gzip
import io
import json
from itertools import islice

import pytest

from lazyncp import Partition, partitions, read
from lazyncp.files import one_block
from tests.files.examples import CROSS, assert_read, assert_refused, outcomes

pytestmark = pytest.mark.filterwarnings("error")

WHOLE, SPLIT = Partition([[1, 2, 3]]), Partition([[1, 2], [3]])
OTHERS = [p for p in partitions(3) if p != WHOLE]


def written(partition, block="({})", comma=",", between="", least=1):
    numbers = (comma.join(str(v - 1 + least) for v in b) for b in partition)
    return between.join(map(block.format, numbers))


def listing(place):
    return [*OTHERS[:place], WHOLE, *OTHERS[place:]]


@pytest.mark.parametrize("place", [0, 2, 4])
@pytest.mark.parametrize(
    "style",
    [
        ("({})", ",", ""),
        ("({})", " ", " "),
        ("{{{}}}", ",", ""),
        ("{{{}}}", ", ", ", "),
        ("[{}]", ",", ""),
        (r"\{{{}\}}", ",", ""),
    ],
)
def test_a_complete_listing_is_read(style, place):
    assert_read("\n".join(written(p, *style) for p in listing(place)), "text", listing(place))


@pytest.mark.parametrize("place", [0, 2, 4])
@pytest.mark.parametrize(
    ("header", "row", "format"),
    [
        ("id,p\n", '7,"{}"', "csv"),
        ("id,p\n", "7,{}", "csv"),
        ("", "a\t{}", "tsv"),
        ("name,p\n", '#a,"{}"', "csv"),
        ("partition\n", '"{}"', "csv"),
        ("", '{{"id": 7, "p": "{}"}}', "jsonl"),
    ],
)
def test_a_listing_in_a_column_is_read(header, row, format, place):
    text = header + "\n".join(row.format(written(p)) for p in listing(place))
    assert_read(text, format, listing(place))


def test_a_listing_in_a_list_of_texts_is_read():
    assert_read(json.dumps([written(p) for p in listing(0)]), "json", listing(0))


@pytest.mark.parametrize("place", [0, 2, 4])
@pytest.mark.parametrize("style", [("({})", ","), ("({})", ""), ("{{{}}}", ",")])
def test_one_block_from_zero_is_no_growth_string(style, place):
    text = "\n".join(written(p, *style, least=0) for p in listing(place))
    with pytest.warns(UserWarning, match="line 1: .*numbered from 0") as caught:
        assert list(read(io.StringIO(text))) == listing(place)
    assert len(caught) == 1


def test_other_records_may_come_before_the_one_that_shows_the_notation():
    assert outcomes("(1,2,3)\n13|24\n1|1\n(1,3,2)\n(1,2)(3)") == [WHOLE, CROSS, None, WHOLE, SPLIT]


@pytest.mark.parametrize(
    "others", ["", "(1,1,1)\n(1,1,2)\n", "{1,2}{3}\n", "((1,2),(3,))\n", "12|3\n", "(1)\n"]
)
def test_without_its_notation_in_the_file_the_line_stays_refused(others):
    assert outcomes(others + "(1,2,3)\n")[-1] is None
    assert_refused("(1,2,3)\n" + others, "line 1: .*name the format rgs")


def test_without_its_notation_in_the_table_a_comment_stays_a_comment():
    assert_read("name,p\n# range,(1,2)\na,13|24\n", "csv", [CROSS])


def test_growth_strings_stay_growth_strings():
    apart = Partition([[1], [2], [3]])
    assert list(read(io.StringIO("(1,1,2)\n(1,2,3)\n"), format="rgs")) == [SPLIT, apart]
    assert outcomes("(0,1,2)\n(0,0,1)\n") == [apart, SPLIT]
    assert outcomes("(0,1,2)\n(1,2)(3)\n") == [apart, SPLIT]


def test_the_block_is_checked_against_its_row():
    assert_refused('seq,p\nGGAC,"(1,2,3)"\nGAC,"(1,2)(3)"\n', "line 2: .*its sequence has 4")


def test_the_block_keeps_the_warnings_of_its_row():
    with pytest.warns(UserWarning, match="line 2: a quoted cell holds whole rows"):
        list(read(io.StringIO('p,note\n"(1,2,3)","a\n12,b\n12,c"\n"(1,2)(3)",d\n')))


def test_only_so_many_records_are_held_back(monkeypatch):
    monkeypatch.setattr(one_block, "_MOST_HELD", 5)
    file = io.StringIO("(0,1,2)\n" + "13|24\n" * 1000)
    assert (len(next(read(file))), file.tell() < 100) == (3, True)


def test_records_that_are_held_back_survive_a_file_that_breaks_off():
    diagrams = read(io.BytesIO(gzip.compress(b"(0,1,2)\n" + b"13|24\n" * 3)[:-4]))
    assert list(islice(diagrams, 4))[1:] == [CROSS] * 3
    with pytest.raises(ValueError, match="cut short"):
        next(diagrams)
