from xml.etree import ElementTree

import pytest

from lazyncp import (
    Braid,
    Partition,
    to_svg,
    to_tableau,
)


def tags(svg):
    return [element.tag.partition("}")[2] for element in ElementTree.fromstring(svg).iter()]


DIAGRAMS = [Partition([]), Partition([[1, 4, 5], [2, 6], [3]]), Braid(4, [(1, 3), (2, 2), (3, 4)])]


@pytest.mark.parametrize("diagram", DIAGRAMS)
def test_each_vertex_and_arc_is_drawn(diagram):
    found = tags(to_svg(diagram))
    assert (found.count("circle"), found.count("path") - 1) == (diagram.n, len(diagram.arcs))
    assert diagram._repr_svg_() == to_svg(diagram)


def test_plain_blocks_are_drawn_too():
    assert to_svg([[1, 3], [2]]) == to_svg(Partition([[1, 3], [2]]))


@pytest.mark.parametrize("layout", ["line", "circle"])
def test_highlighted_arcs_have_a_colour_of_their_own(layout):
    picture = to_svg(DIAGRAMS[1], layout=layout, highlight=[(1, 4), {6, 2}])
    groups = {group.get("stroke"): len(group) for group in ElementTree.fromstring(picture)}
    assert [groups[colour] for colour in ("#3d85c6", "#e06c00")] == [1, 2]
    picture = to_svg(DIAGRAMS[1], layout=layout, highlight={(1, 4): "red", (2, 6): "#0000ff"})
    groups = {group.get("stroke"): len(group) for group in ElementTree.fromstring(picture)}
    assert [groups.get(colour) for colour in ("red", "#0000ff", "#e06c00")] == [1, 1, None]


@pytest.mark.parametrize("n", range(6))
def test_the_whole_circle_is_in_view(n):
    picture = ElementTree.fromstring(to_svg(Braid(n, []), layout="circle"))
    _, top, _, height = map(int, picture.get("viewBox").split())
    radius = -float(picture[0][0].get("d")[1:].split()[0])
    assert top < -radius < radius < top + height


def test_a_tableau_shows_in_jupyter():
    tableau = to_tableau([[1, 3], [2]])
    assert tags(tableau._repr_svg_()).count("path") == 3
    assert tableau._repr_svg_() == to_svg(tableau)
    assert to_svg(tableau).isascii()


def strokes_of_the_arc(highlight, layout="line"):
    """Return the colour, width and path of each stroke of a single arc, from bottom to top."""
    _, *groups = ElementTree.fromstring(to_svg([[1, 3], [2]], layout=layout, highlight=highlight))
    return [
        (group.get("stroke"), float(group.get("stroke-width")), path.get("d"))
        for group in groups
        for path in group.findall("{*}path")
    ]


@pytest.mark.parametrize("layout", ["line", "circle"])
@pytest.mark.parametrize(
    "colour", ["r", "BrickRed", "oragne", "none", "transparent", "initial", "white", "#fff", "#f80"]
)
def test_an_arc_lies_on_a_wider_grey_one_whatever_its_colour(colour, layout):
    ((_, _, path),) = strokes_of_the_arc((), layout)
    strokes = strokes_of_the_arc({(1, 3): colour}, layout)
    assert strokes == [("#80868c", 3.6, path), (colour, 2.6, path)]


@pytest.mark.parametrize("highlight", [[(1, 3)], {(1, 3): None}])
def test_the_default_highlight_has_no_outline(highlight):
    assert [colour for colour, _, _ in strokes_of_the_arc(highlight)] == ["#e06c00"]
