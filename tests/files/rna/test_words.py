import pytest

from lazyncp.files.rna.words import bases_in, is_sequence, structure_in

pytestmark = pytest.mark.filterwarnings("error")


@pytest.mark.parametrize(
    ("text", "bases"),
    [
        ("10 GA-C ga_c 17", "GA-Cga_c"),
        ("GAUC  -1.50  2.00", "GAUC"),
        ("..GAU.C", "..GAU.C"),
        ("..AA..", ""),
        ("AB..ba", ""),
        ("GAUC ....", ""),
        ("Length: 7", ""),
    ],
)
def test_the_bases_of_a_line(text, bases):
    assert bases_in(text) == bases


def test_a_sequence_is_mostly_nucleotides():
    assert all(map(is_sequence, ["GA", "-gau-", "GAUCGAUCGR"]))
    assert not any(map(is_sequence, ["G", "-----", "Results", "SSHHHSS"]))


@pytest.mark.parametrize(
    "text",
    [
        "Done.",
        "MFE:",
        "A. thaliana",
        "Test",
        "Shape: [][]",
        "a -> b",
        "x < 5 (i.e., small)",
        "12 13",
        "-" * 20,
        "step 1 --------------- ok",
        'M1.2 9..8 "" (8,3) A:U PK{2,3}',
        "see (1) and (2)",
    ],
)
def test_commentary_holds_no_structure(text):
    assert structure_in(text, 12) is None


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("(...)", ("(...)", "")),
        ("best 1 (...) -1.5 x", ("(...)", "-1.5 x")),
        ("-1.5 0.9 (...) [] R: 1", ("(...)", "1")),
        ("(. ..) {0.5}", ("(. ..)", "{0.5}")),
        ("(...) )", ("(...) )", "")),
        ("name ((", ("((", "")),
        ("ABab", ("ABab", "")),
    ],
)
def test_a_structure_is_found_even_if_it_is_damaged(text, found):
    assert structure_in(text, 5) == found
