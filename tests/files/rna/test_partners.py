import pytest

from tests.files.examples import (
    HAIRPIN,
    KNOT,
    OPEN,
    assert_read,
    assert_refused,
    bpseq,
    ct,
    outcomes,
)

pytestmark = pytest.mark.filterwarnings("error")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            ct(KNOT) + ct(OPEN, "") + "\n" + ct(HAIRPIN, "dG = -1 [initially -2]"),
            [KNOT, OPEN, HAIRPIN],
        ),
        (ct(KNOT, ""), [KNOT]),
        ("Filename: x.ct\nOrganism: y\n" + ct(KNOT, "seq 1"), [KNOT]),
        *(
            (ct(KNOT, title) + ct(OPEN, title), [KNOT, OPEN])
            for title in ["R 1", "A 0 2 0 1", "(.[.).]."]
        ),
        (ct(KNOT).split("\n", 1)[1], [KNOT]),
    ],
)
def test_ct_files_are_read(text, expected):
    assert_read(text, "ct", expected)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (bpseq(KNOT) + bpseq(HAIRPIN), [KNOT, HAIRPIN]),
        (
            "# x\nAccession Number: X01\n" + bpseq(KNOT) + "Filename: y\n" + bpseq(OPEN),
            [KNOT, OPEN],
        ),
    ],
)
def test_bpseq_files_are_read(text, expected):
    assert_read(text, "bpseq", expected)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (ct(KNOT).replace("4 G 3 5", "4 G 3 0"), "line 2: .*two strands"),
        (ct(OPEN).rsplit("\n", 2)[0], "line 1: the header announces 8 bases, but 7"),
        (ct(OPEN).replace("4 G 3 5 0 44", "4 G 3"), "line 5: .*not a complete row"),
        (bpseq(KNOT).replace("5 N 1", "5 N 0"), "line 1: the partners disagree.*line 5"),
        (bpseq(OPEN).replace("4 N 0\n", ""), "line 4: the index is 5, but 4 is next"),
        (bpseq(KNOT)[:-12], "line 3: base 3 of 6 cannot pair with 7"),
        (bpseq(KNOT) + "12 bases\n", "line 9: .*not a row of an index"),
    ],
)
def test_errors_name_the_line_and_the_cause(text, message):
    assert_refused(text, message)


def test_a_bad_record_does_not_hide_the_next():
    assert outcomes(bpseq(KNOT).replace("5 N 1", "5 N x") + bpseq(OPEN)) == [None, OPEN]
    assert outcomes(ct(KNOT)[:-17] + ct(OPEN)) == [None, OPEN]
