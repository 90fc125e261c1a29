import io
import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lazyncp import read
from tests.files.examples import (
    CROSS,
    HAIRPIN,
    KNOT,
    NEST,
    OPEN,
    bpseq,
    ct,
    outcomes,
)

pytestmark = pytest.mark.filterwarnings("error")


def test_a_title_is_skipped_but_a_damaged_diagram_is_not():
    assert outcomes("My partitions\n13|24\n") == [CROSS]
    assert outcomes("Run 7, at 37.5 C\n>x\n........\n") == [OPEN]
    assert outcomes("A title\n.((...)\n>x\n........\n") == [None, OPEN]


@pytest.mark.slow
@given(
    st.sampled_from(
        [
            ">x\nAGGAAACC\n.((...)) (-1.0)\n",
            ct(KNOT),
            bpseq(KNOT),
            json.dumps([CROSS, NEST], indent=1),
            'id,p\n1,"{{1, 3}, {2, 4}}"\n',
            '[{"p": "(.)", "q": 1}]',
            "# STOCKHOLM 1.0\n#=GC SS_cons <.>\n//",
        ]
    ),
    st.data(),
)
def test_a_damaged_file_gives_diagrams_or_value_errors(text, data):
    cut = data.draw(st.integers(0, len(text)))
    text = text[:cut] + data.draw(st.text('\n\t ,;"[(.)]>#1A', max_size=3)) + text[cut + 2 :]
    assert all(found is None or type(found)(found) == found for found in outcomes(text))


@pytest.mark.parametrize(
    "title",
    ["Results\n-------\n", "Run 2\n==\n\n", "=====\nResults\n=====\n", "A  list\n--  ----\n"],
)
@pytest.mark.parametrize(
    "body",
    [
        ".((...))\n",
        "AGGAAACC\n.((...))\n",
        "structure,name\n.((...)),a\n",
        "structure,name\n---------\n.((...)),a\n",
        ct(HAIRPIN),
        bpseq(HAIRPIN),
    ],
)
def test_the_underline_of_a_title_is_skipped(title, body):
    assert list(read(io.StringIO(title + body))) == [HAIRPIN]


def test_dashes_without_a_title_are_reported():
    assert outcomes("----\n13|24\n") == [None, CROSS]
