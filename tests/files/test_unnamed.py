import csv
import io

import pandas
import pytest

from lazyncp import Partition, partitions, read, to_dot_bracket
from tests.files.examples import CROSS, NEST, assert_read, assert_refused, outcomes

pytestmark = pytest.mark.filterwarnings("error")

MEMBERS = [CROSS, NEST]
NOTATIONS = {
    "text": list(map(str, MEMBERS)),
    "dot-bracket": list(map(to_dot_bracket, MEMBERS)),
    "bars": ["13|24", "14|23"],
    "bars and commas": ["1,3|2,4", "1,4|2,3"],
    "tuples": [(0, 1, 0, 1), (0, 1, 1, 0)],
}
GROWTH_STRINGS = pandas.DataFrame([[0, 1, 0, 1], [0, 1, 1, 0]])
SINGLETONS = Partition.from_arcs(4, [])
delimiters = pytest.mark.parametrize("delimiter", [",", ";", "\t"])


@delimiters
@pytest.mark.parametrize("index", [True, False])
@pytest.mark.parametrize("quoting", [csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
@pytest.mark.parametrize("notation", NOTATIONS)
def test_the_default_header_of_pandas_is_no_diagram(notation, quoting, index, delimiter):
    cells = NOTATIONS[notation]
    frames = pandas.DataFrame(zip(cells, [2, 2])), pandas.DataFrame(zip([0, 1], cells, "ab"))
    for table in pandas.Series(cells), *frames:
        text = table.to_csv(sep=delimiter, index=index, quoting=quoting)
        assert list(read(io.StringIO(text))) == MEMBERS
        assert list(read(io.StringIO("# joined\n" + text + text))) == MEMBERS * 2


@delimiters
@pytest.mark.parametrize("cells", [["0101", "0110"], ["0 1 0 1", "0 1 1 0"]])
def test_growth_strings_in_cells_of_their_own_have_a_header(cells, delimiter):
    named = pandas.Series(cells, index=pandas.Index([5, 6], name="id"))
    texts = [table.to_csv(sep=delimiter) for table in (pandas.Series(cells), named)]
    texts.append(pandas.DataFrame(zip(cells, [2, 2])).to_csv(sep=delimiter, index=False))
    assert [list(read(io.StringIO(text))) for text in texts] == [MEMBERS] * 3


@pytest.mark.parametrize(
    ("text", "format"),
    [
        (",0\n0,13|24\n1,14|23\n", "csv"),
        ("My samples\n,0\n0,13|24\n1,14|23\n", "csv"),
        ("My samples,\n,\n,0\n0,13|24\n1,14|23\n", "csv"),
        ("Samples, in May\n,0\n0,13|24\n1,14|23\n", "csv"),
        ("sep=,\n,0\n0,13|24\n1,14|23\n", "csv"),
        (",0,mean energy,x1\n0,13|24,1,2\n1,14|23,3,4\n", "csv"),
        (",0\n13|24,5\n14|23,7\n", "csv"),
        (",,0\na,0,13|24\na,1,14|23\n", "csv"),
        (", 0\n0, 13|24\n1, 14|23\n", "csv"),
        ("0,crossings\n13|24,1\n14|23,0\n", "csv"),
        ("0\n13|24\n14|23\n", "text"),
        ("My samples\n0\n13|24\n14|23\n", None),
        ("0\n([)]\n(())\n", "dot-bracket"),
        (" 0\n0 ([)]\n1 (())\n", "dot-bracket"),
        ("      0  1\n0  ([)]  1\n1  (())  0\n", "dot-bracket"),
    ],
)
def test_other_tables_with_column_numbers(text, format):
    assert_read(text, format, MEMBERS)


def test_a_column_is_chosen_by_its_number():
    text = pandas.DataFrame({0: ["1234", "1|234"], 1: NOTATIONS["bars"]}).to_csv()
    assert list(read(io.StringIO(text), column="1")) == MEMBERS
    assert_refused(text.replace("1234", "12|34"), "2 columns hold diagrams, '0', '1'")


def test_a_diagram_that_is_longer_than_a_chunk_shows_the_header():
    long = Partition.from_arcs(200_000, [(1, 200_000)])
    assert list(read(io.StringIO(f"0\n{to_dot_bracket(long)}\n"))) == [long]


@pytest.mark.parametrize("delimiter", [",", "\t"])
@pytest.mark.parametrize("format", [None, "rgs"])
def test_column_numbers_above_growth_strings_get_a_warning(delimiter, format):
    text = GROWTH_STRINGS.to_csv(sep=delimiter, index=False)
    with pytest.warns(UserWarning, match="line 1: .* may be a header of column numbers") as caught:
        assert list(read(io.StringIO(text), format=format)) == [SINGLETONS, *MEMBERS]
    assert len(caught) == 1


def test_a_zero_above_growth_strings_without_spaces_gets_a_warning():
    with pytest.warns(UserWarning, match="may be a header"):
        assert list(read(io.StringIO("0\n0101\n0110\n"))) == [((1,),), *MEMBERS]


@pytest.mark.parametrize("delimiter", [",", ";", "\t", " "])
@pytest.mark.parametrize("format", [None, "rgs"])
def test_growth_strings_beside_an_index_are_refused(delimiter, format):
    text = GROWTH_STRINGS.to_csv(sep=delimiter)
    assert_refused(text, "line 1: .*header.*index.*header=False, index=False", format=format)
    assert outcomes(text) == outcomes("My samples\n" + text) == [None]


def test_blocks_in_columns_between_spaces_are_refused():
    assert_refused("0 1\n1,3|2 4\n", "header=False, index=False")


@pytest.mark.parametrize(
    "lines",
    [
        ["0", "0", "0"],
        ["0", "00", "01", "000"],
        ["0", "0 0", "0 1"],
        ["0 1 2 3", "0 1 0 1"],
        [" 0 1 2", " 0 1 0"],
        [" 0 1 2", "0 1 0"],
        ["    0", "  0 0", "0 0 0"],
        ["\t0\t1\t2", "\t0 1 0"],
        ["0,1,2", "0,1,0,1"],
        ["0,1,2", "13|2"],
        ["0,1,2"],
        ["0 1 2 3 4 5 6 7 8 9 10 11 12 13", "0 1 2 3 4 5 6 7 8 9 10 11 12 12"],
    ],
)
def test_a_listing_that_begins_with_singletons_is_read_without_a_warning(lines):
    alone = [next(read(io.StringIO(line))) for line in lines]
    assert list(read(io.StringIO("\n".join(lines)))) == alone


@pytest.mark.parametrize(
    "text",
    ["a,0\nb,0 0\n", "p,n\n0,1\n0 0,2\n", "name,rgs\n,0\nb,00\n", "n,p\n0,0\n1,0 0\n"],
)
def test_a_table_may_begin_with_the_growth_string_of_one_element(text):
    assert list(read(io.StringIO(text), format="csv")) == [((1,),), ((1, 2),)]


@pytest.mark.parametrize("text", ["run1,,0\nrun2,13|24,1\n", "0,\n1,13|24\n"])
def test_a_first_row_without_its_diagram_still_gets_a_warning(text):
    with pytest.warns(UserWarning, match="may be a row of data"):
        assert list(read(io.StringIO(text), format="csv")) == [CROSS]


def test_numbers_that_do_not_count_up_are_no_header():
    assert list(read(io.StringIO("12\n13|24\n"))) == [((1, 2),), CROSS]


def test_a_title_with_a_zero_is_no_header():
    assert list(read(io.StringIO("Run 0\n{1,3} {2,4}\n"))) == [CROSS]


def test_a_listing_of_blocks_from_zero_keeps_its_first_line():
    with pytest.warns(UserWarning, match="numbered from 0"):
        found = list(read(io.StringIO("0,1,2\n0,1|2\n0,2|1\n0|1,2\n0|1|2\n"), format="text"))
    assert sorted(found) == sorted(partitions(3))
