import pytest

from tests.files.examples import (
    HAIRPIN,
    KNOT,
    assert_read,
    assert_refused,
)

pytestmark = pytest.mark.filterwarnings("error")

STOCKHOLM = """# STOCKHOLM 1.0
#=GF ID  two (blocks)
#=GS one DE a knot

one          GA-A
#=GR one SS  ....
#=GC SS_cons <_A_
#=GC RF      xxxx

one          CAUA
#=GR one SS  ....
#=GC SS_cons >,a:
//
"""


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (STOCKHOLM * 2, [KNOT, KNOT]),
        ("# STOCKHOLM 1.0\nx AG-GAAAC.C\n#=GR x SS .<<<___>>>\n//\n", [HAIRPIN]),
        ("# STOCKHOLM 1.0\n#=GC SS_cons <...>...\n#=GC SS_cons_1 ..<...>.\n//\n", [KNOT]),
    ],
)
def test_alignments_are_read(text, expected):
    assert_read(text, "stockholm", expected)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (STOCKHOLM[:-3], "line 1: .*does not end with //"),
        (STOCKHOLM.replace(">,a:", ">,a"), "line 7: .*7 columns, but the alignment 8"),
        ("# STOCKHOLM 1.0\nx AAA\n//\n", "line 1: .*no structure"),
        ("# STOCKHOLM 1.0\nx MKV\n#=GC SS_cons CHH\n//\n", "line 3: .*protein"),
        (STOCKHOLM[:-3] + STOCKHOLM, "line 1: .*does not end with //"),
        ("# a remark\n#=GC SS_cons <.>\n#=GC SS_cons_1 <>.\n//\n", "line 2: .*two partners"),
    ],
)
def test_errors_name_the_line_and_the_cause(text, message):
    assert_refused(text, message)
