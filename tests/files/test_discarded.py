"""What the reader discards must not be able to change the reading, or the record gets a message."""

import bz2
import gzip
import io

import pytest

from lazyncp import Braid, Partition, from_dot_bracket, read
from tests.files.examples import CROSS, NEST, assert_read, assert_refused

pytestmark = pytest.mark.filterwarnings("error")

FOLDS = [from_dot_bracket("(...)"), from_dot_bracket(".(..)")]


@pytest.mark.parametrize("format", [None, "dot-bracket"])
@pytest.mark.parametrize("text", ["7: [ . 1 1 . ]", "[ . 1 . 2 ]  {1, 3}, {2}, {4}", "(. 3 .)"])
def test_digits_inside_a_structure_are_not_skipped(text, format):
    assert_refused(text, "line 1: '[13]' at position 3 is no dot or bracket", format=format)


@pytest.mark.parametrize(
    "text",
    [
        "1: [ . . . ]  {1, 2, 3}",
        "[ . . ]  (0) (1)",
        "(..)  {{1, 3}, {2, 4}}",
        "first (..) 13|24",
        "(..) (0, 2) (1, 3)",
        "(.) {1, 2, 3}",
        "(()).. [(1, 3), (2, 4)]",
        "12|3|4 ...",
        "[ . . . ] (1, 2, 3)",
        "[. . .] {1, 2, 3}",
    ],
)
def test_blocks_beside_a_structure_must_agree_with_it(text):
    assert_refused(text, "line 1: ambiguous: .* structure, and other blocks")


@pytest.mark.parametrize(
    "beside", ["{{1, 5}, {2}, {3}, {4}}", "[(1, 5)]", "(12)", "(1,2)", "[10, 50]", "3 1 2"]
)
def test_what_agrees_with_a_structure_or_is_no_partition_may_stand_beside_it(beside):
    assert_read(f"(...) {beside}\n", "dot-bracket", FOLDS[:1])


@pytest.mark.parametrize("structure", ["..", "...", "(.)", "([)]", "(( .. ))"])
@pytest.mark.parametrize(
    "numbers", ["(2, 1)", "(1, 2)", "[0, 1]", "(1 2)", "(1, 2, 3)", "[4, 3, 2, 1]"]
)
def test_a_tuple_beside_a_structure_is_statistics(structure, numbers):
    assert_read(f"{structure} {numbers}\n", "dot-bracket", [from_dot_bracket(structure)])


@pytest.mark.parametrize("blocks", ["12|3", "{1, 2, 3}", "{{1, 2, 3}, {4, 5, 6}}", "12|34"])
def test_blocks_of_another_size_are_no_reading_of_the_same_record(blocks):
    assert_read(f"(...) {blocks}\n", "dot-bracket", FOLDS[:1])


@pytest.mark.parametrize(
    "text",
    [
        '{"index":[0,1],"data":[[5,7],[6,8]]}',
        '{"class": [0, 1, 0], "data": ["13|24", "14|23", "1|2"]}',
        '{"class": [0, 0], "data": [[[1, 3], [2, 4]], [[1, 4], [2, 3]]]}',
        '{"class": [0, 0], "data": [[1, 2, 1, 2], [1, 2, 2, 1]]}',
        '{"columns":["a","b"],"index":[0,1,2],"data":[[1,"(.)"],[2,"..."],[3,"()."]]}',
        '{"index":[0,1],"data":[["13-24"],["14-23"]]}',
        '{"ids": [0, 1], "data": ["13|24", "14|23"]}',
        '{"ids": [0], "data": {"x": "(...)"}}',
    ],
)
def test_a_list_of_numbers_is_no_diagram_beside_data_that_may_hold_them(text):
    assert_refused(text, "line 1: ambiguous: 2 columns hold diagrams, .* 'data'")


@pytest.mark.parametrize("other", ["[2, 1]", '"trial (2)"', "[[1, 2], [2, 4]]", '{"a": [2, 2]}'])
def test_numbers_that_are_no_diagram_do_not_rival_a_growth_string(other):
    assert_read(f'{{"p": [0, 0, 1, 0], "other": {other}}}', "jsonl", [Partition.parse("124|3")])


def test_a_list_of_numbers_is_a_growth_string_if_nothing_speaks_against_it():
    assert_read('{"name": "x", "p": [0, 1, 0, 1]}', "jsonl", [CROSS])
    assert_read('{"rgs": [0, 1, 0, 1], "more": [[7, 8]]}', "jsonl", [CROSS])
    assert_read('{"p": [0, 1, 0, 1], "more": [[7, 8]]}', "jsonl", [CROSS], column="p")


@pytest.mark.parametrize(
    "text",
    [
        '{"n": 5, "arcs": [[1, 4], [2, 3]]}',
        '{"n": 5.0, "arcs": [[1.0, 4.0], [2.0, 3.0]]}',
        'p,N\n"[(1, 4), (2, 3)]",5\n',
        '{"n": 2, "arcs": [[1, 2]]}\n{"n": 5, "arcs": []}',
    ],
)
def test_a_larger_n_contradicts_a_bare_list_of_pairs(text):
    assert_refused(text, "n is 5, .*list of pairs")


@pytest.mark.parametrize("title", ["arcs", "p", "matching", "partition_arcs", "pairs of blocks"])
def test_naming_the_column_does_not_say_that_its_pairs_are_blocks(title):
    text = f'{{"n": 5, "{title}": [[1, 4], [2, 3]]}}'
    assert_refused(text, "n is 5, .*name its column partition", column=title)


@pytest.mark.parametrize("title", ["partition", "Set Partition", "blocks", "search_partition"])
def test_a_header_can_say_that_pairs_are_blocks(title):
    for options in {}, {"column": title}:
        assert_read(f'{title},n\n"[[1,4],[2,3]]",7\n', "csv", [NEST], **options)
        assert_read(f'{{"n": 7, "{title}": [[1, 4], [2, 3]]}}', "jsonl", [NEST], **options)


@pytest.mark.parametrize(("title", "other"), [("n", "9"), ("motif", "GAUUACA")])
@pytest.mark.parametrize(
    ("cell", "diagram"),
    [
        ("[[1, 2, 3], [4]]", Partition.parse("123|4")),
        ("[0, 1, 0, 1]", CROSS),
        ("4: {(1, 3), (2, 4)}", Braid(4, CROSS.arcs)),
    ],
)
def test_only_blocks_of_two_can_be_a_list_of_pairs(cell, diagram, title, other):
    assert_read(f'p,{title}\n"{cell}",{other}\n', "csv", [diagram])


@pytest.mark.parametrize(
    ("n", "value"),
    [(2, "[[1, 4], [2, 3]]"), (4, "[[1, 4], [2, 3]]"), (9, '"14|23"'), (9, '"(())"')],
)
def test_any_other_n_may_mean_something_else(n, value):
    assert_read(f'{{"n": {n}, "p": {value}}}', "jsonl", [NEST])


@pytest.mark.parametrize(
    "text",
    [
        "id,RGS\na,1 2 3\nb,1 2 2\n",
        "rgs\n123\n122\n",
        'id\tgrowth string\n1\t"1,2,3"\n2\t0,1,1\n',
        '{"rgs": [1, 2, 3]}\n{"rgs": "122"}',
    ],
)
def test_a_header_that_names_growth_strings_is_heeded(text):
    assert list(read(io.StringIO(text))) == [Partition.parse("1|2|3"), Partition.parse("1|23")]


def test_the_advice_for_a_growth_string_in_a_cell_works():
    assert_refused("id,p\na,1 2 1 2\n", "name its column rgs$", column="p")
    assert_read("id,rgs\na,1 2 1 2\n", "csv", [CROSS], column="rgs")


@pytest.mark.parametrize(
    "text",
    [
        "#,name,p\n#7,a,(...)\n#8,b,.(..)\n",
        "name,p\n#7,(...)\n#8,.(..)\n",
        "name,p\n#a,(...)\n# a remark\n#b,.(..)\n",
    ],
)
def test_all_ids_may_begin_with_a_hash(text):
    assert_read(text, "csv", FOLDS)


@pytest.mark.parametrize("text", ["#a,(...)\n#b,.(..)\n", "#a,(...)\nb,.(..)\n"])
def test_without_a_header_such_a_row_may_be_a_comment(text):
    with pytest.warns(UserWarning, match="may be a comment"):
        assert list(read(io.StringIO(text))) == FOLDS


def test_comments_are_still_comments():
    assert_read("#a,(..)\n(...)\n.(..)\n", "dot-bracket", FOLDS)
    assert_read("# such as x,(..)\nname,p\na,(...)\nb,.(..)\n", "csv", FOLDS)
    assert list(read(io.StringIO("# nothing, so far\n# 13|24\n"))) == []


@pytest.mark.parametrize(
    "text", ['name\tp\n"a\t(.)\nb\t(..)\nc"\t(...)\n', 'p,note\n(.),"a\n(..),b"\n(...),c\n']
)
def test_quotes_that_enclose_whole_rows_get_a_warning(text):
    with pytest.warns(UserWarning, match="line 2: a quoted cell holds whole rows"):
        list(read(io.StringIO(text)))


def test_a_nul_does_not_cut_a_cell_short():
    assert_refused("p\n1|2\0|3\n", r"line 2: .*unexpected '\\x00'", column="p")


def test_a_braid_with_braces_for_arcs_may_be_a_numbered_partition():
    with pytest.warns(UserWarning, match="may be a numbered partition"):
        assert list(read(io.StringIO("4: {{1,4},{2,3}}"))) == [Braid(4, NEST.arcs)]
    assert_read("4: {(1, 4), (2, 3)}\n0: {}", "text", [Braid(4, NEST.arcs), Braid(0, [])])


@pytest.mark.parametrize("text", ["[]", "[\n]\n", "[  ]\n"])
def test_an_empty_list_of_diagrams_has_none(text):
    assert [list(read(io.StringIO(text), format=name)) for name in ("json", "gap")] == [[], []]
    assert list(read(io.StringIO("[]"), format="jsonl")) == [()]


@pytest.mark.parametrize("mode", ["rb", "rt"])
@pytest.mark.parametrize(
    ("module", "damage", "message"),
    [
        (gzip, lambda data: data[:-12], "cut short"),
        (bz2, lambda data: data[:-12], "cut short"),
        (gzip, lambda data: data[:-8] + b"\1" * 8, "damaged"),
    ],
)
def test_a_damaged_file_that_the_user_unpacks_raises_value_error(module, damage, message, mode):
    packed = io.BytesIO(damage(module.compress(b"13|24\n" * 9)))
    with module.open(packed, mode) as file, pytest.raises(ValueError, match=message):
        list(read(file))


@pytest.mark.parametrize("level", range(1, 10))
def test_bzip2_is_recognised_at_every_level(level):
    assert_refused(bz2.compress(b"13|24\n", level), "compressed, but not with gzip")
