import io

import numpy
import pytest

from lazyncp import Braid, Partition, read
from lazyncp.files.single import read_one
from tests.files.examples import (
    CROSS,
    NEST,
    assert_refused,
)

pytestmark = pytest.mark.filterwarnings("error")


@pytest.mark.parametrize(
    ("text", "diagram"),
    [
        ("'13|24'", CROSS),
        ("0101", CROSS),
        ("[0.0, 1.0, 1.0, 0.0]", NEST),
        ("x ([)]", CROSS),
        ("2: {(1, 1)}", Braid(2, [(1, 1)])),
    ],
)
def test_the_look_of_a_text_gives_its_notation(text, diagram):
    assert read_one(1, text).diagram == diagram


def test_a_named_notation_overrules_the_look():
    assert read_one(1, "[{]}", "dot-bracket").diagram == CROSS


def test_dots_that_end_a_sentence_get_a_warning():
    assert "ellipsis" in read_one(1, "Folding ...").doubt


@pytest.mark.parametrize(
    "text",
    [
        "[[0, 2], [1, 3]]\n[[0, 3], [1, 2]]",
        "02|13\n0 3 | 1 2",
        "[[[0, 2], [1, 3]], [[0, 3], [1, 2]]]",
        "id,p\n123,02|13\n132,03|12",
        '{"p": [[0, 2], [1, 3]]}\n{"p": [[0, 3], [1, 2]]}',
    ],
)
def test_blocks_from_zero_are_read_with_one_warning(text):
    with pytest.warns(UserWarning, match="numbered from 0, so 1 is added") as caught:
        assert list(read(io.StringIO(text))) == [CROSS, NEST]
    assert len(caught) == 1


def test_twelve_single_elements_from_zero_are_read():
    assert read_one(1, "|".join(map(str, range(12)))).diagram == Partition.from_arcs(12, [])


def test_the_warning_tells_how_one_bare_block_from_zero_is_read():
    assert "one block only in the format text" in read_one(1, "01|2").doubt
    assert (len(read_one(1, "012").diagram), len(read_one(1, "012", "text").diagram)) == (3, 1)


@pytest.mark.parametrize("text", ["1 2 1 2", "1212", "[1, 2, 1, 2]", "1.0 2.0 1.0 2.0"])
def test_a_restricted_growth_string_from_one_needs_its_format(text):
    assert list(read(io.StringIO(text), format="rgs")) == [CROSS]
    assert_refused(text, "line 1: .*name the format rgs")


def test_ascending_numbers_from_one_are_one_block_unless_the_format_is_rgs():
    assert [len(read_one(1, "1 2 3", notation).diagram) for notation in (None, "rgs")] == [1, 3]


def saved(array):
    numpy.savetxt(file := io.StringIO(), array)
    return io.StringIO(file.getvalue())


def test_what_numpy_saves_is_read():
    members = [Partition.from_arcs(12, []), Partition.from_arcs(12, [(1, 12)])]
    assert list(read(saved([p.rgs for p in members]), format="rgs")) == members
    assert_refused("0.0e+00 1.5e+00", "unexpected '.'", format="rgs")


def test_one_string_that_numpy_saves_as_a_column_gets_a_warning():
    with pytest.warns(UserWarning, match="line 2: strings from 0 and from 1 are mixed"):
        list(read(saved([0, 1, 1]), format="rgs"))


def test_brackets_without_labels_suggest_no_format():
    assert_refused("[[]]", "a block is empty$")


@pytest.mark.parametrize("row", ["1 4 2 3", "0 1 0", "13|24", "{1,3}{2,4}", "[[1, 3], [2]]"])
def test_a_number_before_a_colon_is_said_to_be_perhaps_a_row_number(row):
    assert_refused(f"1: {row}\n2: {row}\n", "line 1: .* may be a row number, which must be removed")


def test_an_x_that_closes_nothing_is_said_to_be_perhaps_a_constraint():
    assert_refused(">a\nGGAAACC\n((.x.))\n", "line 3: 'x' .* a folding constraint, which is not a")
    assert_refused("((.y.))", "'y' at position 4 closes nothing$")
