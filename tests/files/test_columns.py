import io

import pytest

from lazyncp import read
from tests.files.examples import (
    CROSS,
    HAIRPIN,
    NEST,
    assert_read,
    assert_refused,
)

pytestmark = pytest.mark.filterwarnings("error")


@pytest.mark.parametrize(
    ("text", "format", "expected"),
    [
        ("a,b\n13|24,14|23\n14|23,13|24\n", "csv", [NEST, CROSS]),
        ("A title\n\na;b\n1;14-23\na;b\n2;13-24\n", "csv", [NEST, CROSS]),
        ("b\ta\n0 1 1 0\t(..)\n", "tsv", [NEST]),
        ("#a,b\n13|24,14|23\n", "csv", [NEST]),
        ("# A remark\n# b\ta\n14|23\t13|24\n# b\ta\n13|24\t12\n", "tsv", [NEST, CROSS]),
        ("# b,a\na,b\n13|24,14|23\n", "csv", [NEST]),
        ("b\n1,3|2,4\n", "csv", [CROSS]),
        ('{"a": "13|24", "b": [[1, 4], [2, 3]]}\n', "jsonl", [NEST]),
    ],
)
def test_a_column_is_chosen_by_its_name(text, format, expected):
    assert_read(text, format, expected, column="b")


def test_the_first_name_of_a_header_may_be_given_with_its_hash():
    assert_read("#a,b\n13|24,14|23\n", "csv", [CROSS], column="#a")


def test_a_name_that_fits_no_single_column_is_refused():
    assert_refused("a,c\n12,1|2\n", "line 1: no columns are named 'b' in 'a', 'c'", column="b")
    assert_refused("b,b\n12,1|2\n", "line 1: 2 columns are named 'b'", column="b")
    assert_refused("a,b\n12,unknown\n12,12\n", "line 2: unexpected 'u'", column="b")


def test_a_column_from_one_is_preferred_to_one_from_zero():
    assert_read('pairs,p\n"[[0, 3], [1, 2]]",(())\n', "csv", [NEST])
    assert_read("genotype,p\n0|1,14-23\n", "csv", [NEST])


def test_a_name_that_looks_like_a_sequence_is_none():
    assert_read("name,p\ncat,13|24\nNA,14|23\n", "csv", [CROSS, NEST])
    assert_read("motif,p\nGAAA,.((...))\n", "csv", [HAIRPIN])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a,b\n13|24,14|23\n", "line 1: ambiguous: 2 columns hold diagrams, 'a', 'b'; .*--column"),
        ("name,size\nx,50\n", "line 1: no column holds diagrams"),
        (
            'rna,p\nGGCCAA,"[[1, 4], [2, 3]]"\n',
            "line 2: .*4 vertices and the sequence 6, .*list of pairs",
        ),
        ('{"seq": "GGCCA", "p": [[1, 4], [2, 3]]}', "line 1: .*list of pairs"),
        ("sequence,p\nGGCCAA,(...)\n", "line 2: .*5 positions, but its sequence has 6"),
    ],
)
def test_errors_name_the_line_and_the_cause(text, message):
    assert_refused(text, message)


@pytest.mark.parametrize(
    "mark",
    ["NA", "na", "NaN", "NaT", "N/A", "#N/A", "<NA>", "n.a.", "NULL", "None", "-", ".", "?", ""],
)
def test_a_missing_sequence_checks_no_length(mark):
    assert_read(f"sequence,p\n{mark},.((...))\nGGCC,13|24\n", "csv", [HAIRPIN, CROSS])


def test_bases_beside_a_chosen_column_of_pairs_give_a_warning():
    with pytest.warns(UserWarning, match="line 2: .*list of pairs"):
        assert list(read(io.StringIO("note,p\nGGCCAA,14|23\n"), column="p")) == [NEST]
