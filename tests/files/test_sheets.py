import csv
import io

import pytest

from lazyncp import read
from lazyncp.files import source
from tests.files.examples import (
    CROSS,
    HAIRPIN,
    NEST,
    OPEN,
    assert_read,
    assert_refused,
    outcomes,
)

pytestmark = pytest.mark.filterwarnings("error")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('n,partition\n4,"{{1, 3}, {2, 4}}"\n,\n4,"{{1, 4}, {2, 3}}"\n', [CROSS, NEST]),
        ("My table\n\nid;p;x\n1;{{1, 3}, {2, 4}};0,5\n2;14|23;1,5\n", [CROSS, NEST]),
        ('1,{{1,3},{2,4}},"a ""b""\nc"\n2,{{1,4},{2,3}},d\n', [CROSS, NEST]),
        ("id,p\n3,1|2\n#4,13|24\n", [((1,), (2,)), CROSS]),
        ("id,x\na,.AB...ba\nb,.((...))\n", [HAIRPIN, HAIRPIN]),
        (",rgs\n0,0 1 0 1\n1,0 1 1 0\n", [CROSS, NEST]),
        ("date,partition\n2020-01-02,13-24\n2020-01-03,14-23\n", [CROSS, NEST]),
        ('partition\n"[[1, 3], [2, 4]]"\n14|23\n', [CROSS, NEST]),
        ("# a remark\nid,p\n1,13|24\nid,p\n2,14|23\n", [CROSS, NEST]),
    ],
)
def test_csv_files_are_read(text, expected):
    assert_read(text, "csv", expected)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "name\tbases\tstructure\nAa\tAGGAAACC\t.((...))\na b c d e\tA\t........\n",
            [HAIRPIN, OPEN],
        ),
        ("7\t13|24\t0.5\n8\t14|23\t\n", [CROSS, NEST]),
    ],
)
def test_tsv_files_are_read(text, expected):
    assert_read(text, "tsv", expected)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('id,p\n1,13|24\n2,"1|2|3', "line 3: unexpected '\"'"),
        ('a,id,p\nx,1,13|24\n"y, z","1","(..', "line 3: unexpected '\"'"),
        ("id,partition\n7,1,3|2,5\n", "line 2: the element 4 is missing"),
        ("note,p\na, b,14|23\nc,13|24\nd,13|24\n", "line 2: unexpected 'b'"),
        ("id,p\n1,13|24\n2,\n", "line 3: the cell for the diagram is empty"),
        ("id,p\n1,13|2x\n2,13|24\n", "line 2: unexpected 'x'"),
        ("name,structure\nx,unknown\ny,(.)\n", "line 2: unexpected 'u'"),
        ("id,p\n1,unknown\n2,13|24\n", "line 2: unexpected 'u'"),
    ],
)
def test_errors_name_the_line_and_the_cause(text, message):
    assert_refused(text, message)


def test_an_empty_table_has_no_diagram():
    assert list(read(io.StringIO(), format="csv")) == []


@pytest.mark.parametrize(
    "text",
    [
        'p,note\n13|24,"\u201efine\u201c, kept"\n14|23,plain\n',
        'name,p,note\n"a",13|24,a 3" strip\n"b",14|23,plain\n',
        'name,p\n"Big" one,13|24\nb,14|23\n',
        'p,note\n13|24,"never closed\n14|23,plain\n',
        "a,p,b\nsad :(,13|24,glad :)\nx,14|23,y\n",
        "name,p\n#a,13|24\n# a remark, with a comma\nb,14|23\n",
        "id,partition,note\n7,1,3|2,4,a\n8,{{1, 4}, {2, 3}},b :(\n",
        "f(x, y),p,q\n1,{{1, 3}, {2, 4}},a\n2,{{1, 4}, {2, 3}}\n",
        "\u201cid\u201d,\u201cp\u201d\n1,\u201c1,3|2,4\u201d\n2,14|23\n",
    ],
)
def test_no_row_is_lost_to_the_other_cells(text):
    column = "partition" if "partition" in text else "p"
    for options in {}, {"format": "csv"}, {"column": column}:
        assert list(read(io.StringIO(text), **options)) == [CROSS, NEST]


def test_a_number_in_what_may_be_a_comment_gets_a_warning():
    with pytest.warns(UserWarning, match="line 3: .*may be a comment"):
        assert list(read(io.StringIO("name,p\na,13|24\n# rows,1\n"))) == [CROSS, ((1,),)]


@pytest.mark.parametrize("missing", ["", "NA", "none found"])
@pytest.mark.parametrize("row", ["{i};{p}", "run{i}\t{p}", "{p};{i}", "name,{p},{i}.5"])
def test_a_first_row_without_its_diagram_does_not_pass_for_a_header(row, missing):
    text = "\n".join(row.format(i=i, p=p) for i, p in enumerate([missing, "13|24", "14|23"], 9))
    with pytest.warns(UserWarning, match="line 2: line 1 is read as a header") as warned:
        assert list(read(io.StringIO(text))) == [CROSS, NEST]
    assert len(warned) == 1


def test_the_last_row_has_no_say_in_whether_the_header_may_be_a_row():
    with pytest.warns(UserWarning, match="line 1 is read as a header"):
        assert list(read(io.StringIO("run1,NA\nrun2,13|24\n,\n"))) == [CROSS]


def test_a_repeated_header_does_not_make_the_first_look_like_a_row():
    assert_read("id,p\n1,13|24\nid,p\n", "csv", [CROSS])


def test_a_header_that_names_the_diagrams_may_hold_numbers():
    assert_read("partition,2020\n13|24,5\n14|23,6\n", "csv", [CROSS, NEST])
    assert_read("p,2020\n13|24,5\n14|23,6\n", "csv", [CROSS, NEST], column="p")


@pytest.mark.parametrize("row", ["x,{}", "{}\tx", 'name,p\nx,"{}"', "p,name\n{},x"])
def test_a_first_row_may_be_longer_than_a_chunk(monkeypatch, row):
    monkeypatch.setattr(source, "_CHUNK", 12)
    assert list(read(io.StringIO(row.format(CROSS) + "\n"))) == [CROSS]


def test_a_cell_may_pass_the_limit_of_the_csv_module_which_stays_as_it_is():
    assert csv.field_size_limit() == 2**17
    text = "note,p\n" + "?" * 2**18 + ",13|24\n"
    assert (list(read(io.StringIO(text))), csv.field_size_limit()) == ([CROSS], 2**17)


@pytest.mark.parametrize("delimiter", ",;\t")
@pytest.mark.parametrize("labels", [("rejection", "path"), ("partitions", "matchings")])
@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(
    "column",
    [
        ("rgs", "0101", "0110"),
        ("RGS", "1212", "1221"),
        ("growth string", "0 1 0 1", "0 1 1 0"),
        ("partition", "13-24", "14-23"),
    ],
)
def test_a_table_whose_labels_are_words_is_recognized(column, order, labels, delimiter):
    rows = (delimiter.join(row[::order]) for row in zip(["method", *labels], column))
    text = "\n".join(rows)
    for title in "", "My samples\n\n":
        assert_read(title + text, "tsv" if delimiter == "\t" else "csv", [CROSS, NEST])


def test_the_first_row_of_such_a_table_may_lack_its_diagram():
    assert outcomes("method,rgs\nrejection,none\nrejection,0101\n") == [None, CROSS]


def test_a_title_with_a_comma_makes_no_table():
    assert_read("Partitions, as rgs\nsampled by rejection, 2024\n0 1 0 1\n", "vienna", [CROSS])
