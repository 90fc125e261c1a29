import io

import pytest

from lazyncp import Partition, read
from lazyncp.notation import dotbracket
from tests.files.examples import (
    CROSS,
    HAIRPIN,
    KNOT,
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
        (">a (b)\nAGGAAACC\n.((...))\n\n>c\nGACACAGA\n(.[.).].\n", [HAIRPIN, KNOT]),
        (">wrapped\nAGGA\nAACC\n.((.\n..))\n", [HAIRPIN]),
        (">complete halves\nAAAA\nAAAA\n....\n....\n", [OPEN]),
        (">in turns\nAGGA\n.((.\nAACC\n..))\n>next\nAAAAAAAA\n........\n", [HAIRPIN, OPEN]),
        (">angles\nAGGAAACC\n.<<...\n>>\n", [HAIRPIN]),
        (">letters\nAGGAAACC\n.AA...\naa\n", [HAIRPIN]),
        (">no sequence\n.((..\n.))\n>nor here\n......\n..\n", [HAIRPIN, OPEN]),
        (">colons\nagga aacc\n:((:::))\n", [HAIRPIN]),
        (">two for one\nAGGAAACC\n.((...))\n........\n", [HAIRPIN, OPEN]),
        ("#Name: x\nAGGAAACC\n.((...))(-1.5)\nAAAAAAAA\n........ (  0.00)\n", [HAIRPIN, OPEN]),
        ("> x [100]\nAGGAAACC  -1.50  1.00\n.((...))  -1.50\n........   0.00\n", [HAIRPIN, OPEN]),
        ("AGGAAACC\n.((...)) [ -1.50]\n........ [  0.00]\n", [HAIRPIN, OPEN]),
        (
            "AGGAAACC\n.((...)) ( -1.50)\n........ {  0.00 d=1.20}\n"
            " frequency of mfe structure in ensemble 0.6; ensemble diversity 1.30\n",
            [HAIRPIN, OPEN],
        ),
        (
            ">a\n-GGA_ACC\n.((...))\n>b\n--------\n........\n>c\nGA..CAGA\n(.[.).].\n",
            [HAIRPIN, OPEN, KNOT],
        ),
        (">both cases\n-GAag---\n.((...))\n", [HAIRPIN]),
        (">wrapped gaps\nAGG\n---\nCC\n.((\n...\n))\n", [HAIRPIN]),
        (">dashes\nAGGAAACC\n--------\n", [OPEN]),
        (">dashes first\nAGGAAACC\n--------\n.((...))\n", [OPEN, HAIRPIN]),
        ("AGGAAACC\n________\n________\n.((...))\n(.[.).].\n", [OPEN, OPEN, HAIRPIN, KNOT]),
        ("AGGAAACC\n--------\nAGGAAACC\n.((...))\n", [OPEN, HAIRPIN]),
        (">half gaps\nAGGA\n----\n.((.\n..))\n>again\nAGGA\n----\n.((...))\n", [HAIRPIN] * 2),
        (">mostly gaps\nAG\n--\n--\nCC\n.((...))\n", [HAIRPIN]),
        ("GGGYRYRuuCCC\n............\n" * 2, [Partition.from_arcs(12, [])] * 2),
        ("AGGAAACC\n.((...))\nA\n.\n", [HAIRPIN, ((1,),)]),
        (">modified bases\nAGGA\nPIQC\n.((...))\n", [HAIRPIN]),
        (">codes\nRYKMSWBD\n.((...))\n........\n", [HAIRPIN, OPEN]),
        ("GAC\n...\nRYKMSWBD\n.((...))\n", [((1,), (2,), (3,)), HAIRPIN]),
        (">title\nAGGAAACC\n.((...))  a stem - short (E. coli)\n", [HAIRPIN]),
        (
            ">.((...))\nAGGAAACC\n.((...))\n;.((..))\n>(.[.).].\nAGGAAACC\n........\n",
            [HAIRPIN, OPEN],
        ),
        (">energy below\nAGGAAACC\n.((...))\n(-1.50)\n", [HAIRPIN]),
        (">spaces\nAGGA AACC\n.((. ..))\n", [HAIRPIN]),
    ],
)
def test_records_are_read(text, expected):
    assert_read(text, "vienna", expected)


OUTPUTS = {
    "RNAfold -p --MEA": (
        ">a\nAGGAAACC\n.((...)) ( -2.10)\n.{(,..)} [ -2.31]\n........ {  0.00 d=1.10}\n"
        ".((...)) { -2.10 MEA=6.20}\n frequency of mfe structure in ensemble 0.7; more 1.5\n" * 2,
        [HAIRPIN, OPEN, HAIRPIN] * 2,
    ),
    "RNAfold -p at a terminal": (
        "AGGAAACC\n.((...))\n minimum free energy = -2.10 kcal/mol\n.((...))\n"
        " free energy of ensemble = -2.31 kcal/mol\n........ {  0.00 d=1.10}\n",
        [HAIRPIN, OPEN],
    ),
    "RNAalifold --sci -p": (
        "3 sequences; length of alignment 8.\n_GG_AACC\n"
        ".((...)) ( -2.10 =  -2.00 +  -0.10) [sci = 0.9100]\n.((...)) [ -2.31]\n"
        "........ {  0.00 =   0.00 +   0.00 d=1.10}\n",
        [HAIRPIN, OPEN],
    ),
    "pKiss in windows": (
        ">a\n=== window: 1 to 8: ===\n    1  GACACAGA  8\n-3.10  [.{.].}.  best 'H-type knot'\n"
        "       no structure available  best 'K-type knot'\n\n    5  CAG  7\n 0.00  ...\n",
        [KNOT, ((1,), (2,), (3,))],
    ),
    "RNAshapes": (
        "1)  Shape: []  Score: -2.10\n>a\n             1  AGGAAACC  8\n"
        "-2.10  0.9100  .((...))  0.95  []\n 0.00  0.0500  ........  0.05  _\n",
        [HAIRPIN, OPEN],
    ),
    "RNALfold": (
        ">a\n.((...)) ( -2.10)    4\n(...) ( -0.10)    1\nGAAAGGAAACC\n ( -2.10)\n" * 2,
        [HAIRPIN, Partition.from_arcs(5, [(1, 5)])] * 2,
    ),
    "RNALfold without headers": (
        ".((...)) ( -2.10)    4 z= -1.20\nGAAAGGAAACC\n ( -2.10)\n" * 3,
        [HAIRPIN] * 3,
    ),
    "CONTRAfold": (
        "Use constraints: 0\nPredicting.\n" + ">a.seq\nAGGAAACC\n>structure\n.((...))\n" * 2,
        [HAIRPIN] * 2,
    ),
    "RNAz": (
        (
            "###### RNAz ######\n\n Sequences: 2\n G+C content:   0.50\n"
            + " Mean z-score:  -1.20\n Combinations/Pair:   1.50\n" * 9
            + "\n######\n\n>a 10 7 + 900\nAGGA-ACC\n.((.-.)) ( -2.10, z-score =  -1.20, R)\n"
            ">consensus\nAGGA_ACC\n.((...)) ( -2.10 =  -2.00 +  -0.10)\n"
        )
        * 2,
        [HAIRPIN] * 4,
    ),
    "bpRNA": (
        "#Name: a\n#Length: 8\nGACACAGA\n(.[.).].\nSHHHSEEE\nNNKNNNKN\n"
        'S1 1..1 "G" 5..5 "C"\nH1 2..4 "ACA" (1,5) G:C PK{1}\nE1 6..8 "AGA" PK{1,2}\n'
        "PK1 1bp 3..3 7..7 H1 2..4 E1 6..8\nPK1.1 3 C 7 G\nsegment1 1bp 1..1 G 5..5 C\n"
        '#Name: b\nAAAAAAAA\n........\nEEEEEEEE\nNNNNNNNN\nE1 1..8 "AAAAAAAA"\n',
        [KNOT, OPEN],
    ),
    "a report": (
        ">a\nInput\nAGGAAACC\nGC: 0.50\nTag: 7\n"
        + "-" * 30
        + "\nBest structure (MFE):\n.((...))\nCentroid\n"
        "........\n======\nDone.\n",
        [HAIRPIN, OPEN],
    ),
}


@pytest.mark.parametrize("program", OUTPUTS)
def test_the_output_of_programs_is_read(program):
    text, expected = OUTPUTS[program]
    assert_read(text, "vienna", expected)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (">x\n(.)\n(.)\n", "line 2: ambiguous: 2 structures, or one that is wrapped"),
        (">x\nGAC\n(.)\nGA\n..\n", "line 3: ambiguous: 2 structures, or one that is wrapped"),
        (">x\nGAAAC\n(..)\n>y\nA\n.\n", "line 3: .*4 positions, but its sequence has 5"),
        (">x\nGAAAC\n((..) (-1.0)\n", r"line 3: '\(' at position 1 is never closed"),
        (">x\nGAAAC\n", "line 1: .*a sequence but no structure"),
        ("GG&CC\n((&)) (-1.0)\n", "line 2: .*two strands"),
        (">x\n", "line 1: .*a header and nothing else"),
        (">x\nGAAAC\n>structure\n(....)\n", "line 4: .*6 positions, but its sequence has 5"),
        (">x\nGAAAC\n(...)\n(.,.)\n", "line 4: .*ensemble string"),
        (">x\nGAAAC\n(...)\n>...)\n.....\n", "line 4: '>' at position 1 closes nothing"),
        (">x\nGAAAC\n(...) (-1.0)\n (-0.5)\n", "line 4: .*an energy but no structure"),
        (">x\nGAAAC\n(...) .....\n", "line 3: .*10 positions"),
        (">x\nGAAAC\n-----\n(...)\n.....\n", "line 4: ambiguous"),
        (">x\nGAAAC\n(...)\n-\n", "line 4: .*1 positions, but its sequence has 5"),
        (">x\nGAAAC\n-----\n(..\n", "line 4: .*3 positions, but its sequence has 5"),
        (">x\nGAUCGAUC\n........\nname AA.AA.\n", "line 4: .*6 positions"),
        (">x\nGAUCGAUC\n........\naaa..\n", "line 4: .*5 positions"),
        (">x\nGAAAC\n-1.2 (..\n-1.0 .)\n", "line 3: .*3 positions"),
        (">x\nGA?AC\n(....)\n", r"line 2: the sequence has '\?', which is no base or gap"),
        (">x\nGAUC\n5 GA1C 8\n....\n", "line 3: the sequence has '1'"),
        (">x\n5'-GAAAC-3'\n(....)\n", "line 2: the sequence has '5'"),
        ("GAAAC\n(...)\nGAAAC\n", "line 3: .*a sequence but no structure"),
        ("GAAAC\n[[1, 4], [2, 3]]\n", "line 2: .*not blocks or pairs"),
    ],
)
def test_errors_name_the_line_and_the_cause(text, message):
    assert_refused(text, message)


def test_a_bad_record_does_not_hide_the_next():
    assert outcomes(">x\nGAAACAAA\n(..\n>y\nAAAAAAAA\n........\n") == [None, OPEN]
    assert outcomes(">x\nGAAACAAA\n(..\n........\n") == [None, OPEN]
    assert outcomes(">x\nGAAACAAA\n>y\nAAAAAAAA\n........\n") == [None, OPEN]


def test_the_structures_of_a_record_come_before_it_ends():
    file = io.StringIO(">x\nAGGAAACC\n" + ".((...))  -1.50\n" * 1000)
    assert (next(read(file)), file.tell() < 100) == (HAIRPIN, True)


def damaged(structure):
    """Each truncation, lost symbol, and extra or wrong symbol that spoils the structure."""
    for i, symbol in enumerate(structure):
        before, after = structure[:i], structure[i + 1 :]
        yield from (before + symbol + ".)"[i % 2] + after, before + after)
        yield from [before] if before else []
        for stray in "(]>xZ7*?|& ":
            yield from [before + stray + after] if stray != symbol else []
            yield from [before + stray + symbol + after] if stray != " " else []


LAYOUTS = ["{}", "{} ( -1.20)", "-1.20  {}  [][]", "name {}", "{}  a title", "E. coli {} -1.2"]


@pytest.mark.parametrize(
    ("structure", "layouts"),
    [
        (".((...))", ["{}"]),
        *(
            pytest.param(structure, LAYOUTS, marks=pytest.mark.slow)
            for structure in [".((...))", "........", "([{<A)]}>a", "(AA..)aa", "<<__>>::"]
        ),
    ],
)
def test_a_damaged_structure_always_gets_a_message(structure, layouts):
    for layout in layouts:
        good, record = layout.format(structure), f">x\n{('GAUC' * 3)[: len(structure)]}\n"
        assert len(outcomes(f"{record}{good}\nA remark.\n{good}\n")) == 2
        for bad in map(layout.format, damaged(structure)):
            for lines in [bad, good], [good, "A remark.", bad]:
                assert None in outcomes(record + "\n".join(lines)), lines


@pytest.mark.parametrize("bases", ["ACGU", "RYKM", "----"])
def test_lines_that_alternate_are_parsed_a_bounded_number_of_times(monkeypatch, bases):
    parsed, pairs = [], dotbracket._pairs
    monkeypatch.setattr(dotbracket, "_pairs", lambda text: parsed.append(text) or pairs(text))
    text = ">x\nGGGGG\n(((((\n" + f"A{bases}\n(...)\n" * 200 + "CCCCC\n)))))\n"
    assert [structure.n for structure in outcomes(text)] == [1010]
    assert sum(map(len, parsed)) < 10 * 1010


def test_a_bracket_after_a_lone_energy_is_a_damaged_structure():
    assert outcomes(">x\nGAC\n(.)\n(-1.50)(")[1:] == [None]


@pytest.mark.parametrize(
    "line",
    [
        "1 .((...)) -1.20 .(.....)",
        "   2 .((...))  -1.20    1   3.40 ........",
        ".((...)) ( -1.20) .(.....) ( -0.30)",
        "-1.20 .((...)) -0.30 (...)",
        ".((...)) -1.20,.(....))",
    ],
)
def test_a_second_structure_on_a_line_gets_a_warning(line):
    with pytest.warns(UserWarning, match="line 2: the line has a second structure") as caught:
        assert list(read(io.StringIO(f"AGGAAACC\n{line}\n........\n"))) == [HAIRPIN, OPEN]
    assert len(caught) == 1


@pytest.mark.parametrize("rest", ["0 3.40 ~~~~~~~~", "[{]<}>", "and so on ...", "(E. coli) 1..8"])
def test_remarks_after_an_energy_are_no_second_structure(rest):
    assert_read(f"AGGAAACC\n1 .((...)) -1.20 {rest}\n", "vienna", [HAIRPIN])


@pytest.mark.parametrize("header", [">a\n", "-----\n>a\n", ""])
@pytest.mark.parametrize(
    "heading",
    [
        "1)  Shape: [{]<}>[{]<}>  Score: -3.10  Ratio of MFE: 0.90",
        "2)  Shape: [{]}[{]}  Score: -2.40",
        "3)  Shape: [{]<}>_  Score: -2.40",
        "shape=(()), best",
        "Shape:\t[{]<}>\tScore:\t-2.40",
        "class _[{]<}>[{]<}>_ of the best",
    ],
)
def test_a_shape_in_a_heading_is_no_diagram(heading, header):
    record = f"{heading}\n{header} 1  AGGAAACC  8\n-1.20  .((...))  R: 1  []\n\n"
    assert_read(record * 3, "vienna", [HAIRPIN] * 3)


def test_a_labelled_structure_without_dots_is_no_heading():
    assert_read(
        ">a\nGGCC\n([)]\nbest [[]]\n>b\nGGCC\nshape ([)]\n>c\n(())", None, [CROSS, NEST] * 2
    )
    assert_read("shape [(])\nshape (())\n", "dot-bracket", [CROSS, NEST])


@pytest.mark.parametrize("header", [">a\n", ""])
@pytest.mark.parametrize("flat", ["AAAAAAAA", "AAAAA", "AAAAAAAAAAA"])
@pytest.mark.parametrize("order", ["01", "001", "101", "0110", "10"])
def test_rnalfold_prints_no_structure_for_a_sequence_that_does_not_fold(order, flat, header):
    records = f"{flat}\n (  0.00)\n", ".((...)) ( -2.10)    4\nGAAAGGAAACC\n ( -2.10)\n"
    text = "".join(header + records[int(folds)] for folds in order)
    assert_read(text, "vienna", [HAIRPIN] * order.count("1"))


def test_an_energy_shows_that_a_structure_is_lost_but_the_next_record_is_read():
    text = ">a\nAGGAAACC\n ( -2.10)\n>b\n.((...)) ( -2.10)    4\nGAAAGGAAACC\n ( -2.10)\n"
    assert outcomes(text) == [None, HAIRPIN]
    assert_refused(text, "line 1: this record has an energy but no structure")


def test_an_energy_may_stand_above_its_structure():
    assert_read(">a\nAGGAAACC\n(-2.10)\n.((...))\n", "vienna", [HAIRPIN])
    assert_refused(">a\nAGGAAACC\n(0.00)\n.......\n", "7 positions, but its sequence has 8")


@pytest.mark.parametrize("title", ["Results\n-------\n", "Result B\n--------\n", "Run 2\n=====\n"])
def test_an_underlined_title_may_stand_between_records(title):
    assert_read(f"{title}>a\nAGGAAACC\n.((...))\n\n" * 2, "vienna", [HAIRPIN] * 2)


def test_dashes_of_the_right_length_below_a_remark_are_a_structure():
    assert_read(">a\nAGGAAACC\n.((...))\nunfolded state\n--------\n", None, [HAIRPIN, OPEN])
    assert_read(">a\nAGGAAACC\nthe best\n--------\n", None, [OPEN])
