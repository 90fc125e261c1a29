import re

import pytest

from lazyncp import (
    Braid,
    Partition,
    to_tikz,
)

DIAGRAMS = [Partition([]), Partition([[1, 4, 5], [2, 6], [3]]), Braid(4, [(1, 3), (2, 2), (3, 4)])]


@pytest.mark.parametrize("diagram", DIAGRAMS)
def test_each_vertex_and_arc_is_drawn(diagram):
    picture = to_tikz(diagram)
    assert (picture.count("circle"), picture.count(" arc ")) == (diagram.n, len(diagram.arcs))


@pytest.mark.parametrize("layout", ["line", "circle"])
def test_the_vertices_have_names_and_a_highlight_has_a_colour(layout):
    picture = to_tikz(DIAGRAMS[1], layout=layout, highlight=[(2, 6)])
    assert re.findall(r"coordinate \(v(\d+)\)", picture) == list("123456")
    assert picture.count("=red") == 1


def test_each_highlighted_arc_has_its_own_colour():
    picture = to_tikz(DIAGRAMS[1], highlight={(1, 4): "blue", (2, 6): "#00Ff80", (4, 5): None})
    colours = re.findall(r"draw=(\S+), ", picture)
    assert colours == ["blue", "{rgb,255:red,0;green,255;blue,128}", "red"]


def test_three_hexadecimal_digits_stand_for_six():
    short, long = (to_tikz([[1, 2]], highlight={(1, 2): colour}) for colour in ("#F80", "#ff8800"))
    assert short == long
    assert "draw={rgb,255:red,255;green,136;blue,0}" in short


@pytest.mark.parametrize("colour", ["none", "white", "BrickRed"])
def test_an_arc_lies_on_a_wider_grey_one_whatever_its_colour(colour):
    picture = to_tikz([[1, 2]], highlight={(1, 2): colour})
    _, outline, arc = re.findall(r"\\draw\[(.*)\] (.*);", picture)
    assert outline == ("gray, line width=1.41pt", arc[1])
    assert arc[0] == f"draw={colour}, line width=1.01pt"
