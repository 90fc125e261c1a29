from collections import Counter
from itertools import chain, combinations, pairwise, product
from math import dist

import pytest
from hypothesis import example, given

from lazyncp import Braid, Partition, partitions, sample, to_svg, to_tableau, to_tikz
from lazyncp.notation.layout import EMPTY, arc_diagram, row_of_shapes
from tests.definitions import any_braid, any_partition


def paths_of(diagram, layout):
    is_braid = isinstance(diagram, Braid)
    return arc_diagram(diagram.n, diagram.arcs, layout, {}, is_braid=is_braid).paths


def curves_cross(one, other):
    """Half-ellipses cross if their ends alternate. A braid's have a leg at each end."""
    (a, b), (c, d) = (path[1:3] if len(path) > 2 else path for path in (one, other))
    return a.x < c.x < b.x < d.x


def traced(path, points=13):
    """Return a path as a polygon, with so many points on each cubic curve."""
    found = [path[0][:2]]
    for start, end in pairwise(path):
        corners = start, start.control(end.bend), end.control(end.bend), end
        for t in (i / points for i in range(1, points) if end.bend):
            weights = (1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t**3
            found.append(tuple(sum(w * p[i] for w, p in zip(weights, corners)) for i in (0, 1)))
        found.append(end[:2])
    return found


def chords_cross(one, other):
    def parts(p, q, r, s):
        sides = [(q[0] - p[0]) * (y - p[1]) - (q[1] - p[1]) * (x - p[0]) for x, y in (r, s)]
        return sides[0] * sides[1] < -1e-12

    lines = product(pairwise(traced(one)), pairwise(traced(other)))
    return any(parts(*a, *b) and parts(*b, *a) for a, b in lines)


@pytest.mark.parametrize(("layout", "cross"), [("line", curves_cross), ("circle", chords_cross)])
@given(any_partition() | any_braid())
@example(Braid(8, [(1, 3), (2, 2)]))
@example(Braid(3, [(1, 3), (2, 2)]))
@example(Partition.from_arcs(90, [(1, 2), (2, 80), (3, 79), (4, 6), (5, 7), (80, 90)]))
@pytest.mark.slow
def test_paths_cross_exactly_where_arcs_do(layout, cross, diagram):
    drawn = zip(diagram.arcs, paths_of(diagram, layout), strict=True)
    for ((_, j), a), ((k, m), b) in combinations(drawn, 2):
        assert cross(a, b) == (k < j < m or (k == j and isinstance(diagram, Braid)))


@pytest.mark.parametrize("layout", ["line", "circle"])
def test_a_loop_is_visible(layout):
    (loop,) = paths_of(Braid(1, [(1, 1)]), layout)
    assert max(dist(loop[0][:2], point) for point in traced(loop)) > 12


def test_a_tableau_has_a_square_for_each_cell_and_a_sign_for_each_empty_shape():
    tableau = to_tableau([[1, 4, 5], [2, 6], [3]])
    picture = row_of_shapes(tableau, len(tableau))
    assert len({path[0] for path in picture.paths}) == sum(map(sum, tableau))
    assert [text for _, text in picture.labels].count(EMPTY) == tableau.count(())


@pytest.mark.parametrize("write", [to_svg, to_tikz])
@pytest.mark.parametrize("layout", ["line", "circle"])
def test_a_huge_diagram_stays_small_and_says_what_it_leaves_out(write, layout):
    diagram = Partition([range(1, 3001)])
    picture = write(diagram, layout=layout)
    assert len(picture) < 170_000
    assert "1,000 longest of 2,999 arcs" in picture
    highlighted = write(diagram, layout=layout, highlight=[(2999, 3000)])
    assert highlighted.count("path") + highlighted.count("\\draw") == 1001
    assert "1,000 highlighted or longest of 2,999 arcs" in highlighted
    assert len(write(diagram, layout=layout, highlight=diagram.arcs)) < 170_000
    assert "the first 830 of 6,001 shapes" in write(to_tableau(diagram))


@pytest.mark.parametrize(
    ("value", "options", "error", "message"),
    [
        ([[1, 2, 3]], {"highlight": [(1, 3)]}, ValueError, r"\(1, 3\): it is no arc"),
        ([[1, 2, 3]], {"highlight": (1, 2)}, TypeError, "an arc must be a collection"),
        ([[1, 2, 3]], {"layout": "round"}, ValueError, "one of 'line', 'circle'"),
        ([[1, 2]], {"highlight": "crossing"}, TypeError, "largest_crossing"),
        *(
            ([[1, 2]], {"highlight": {(1, 2): colour}}, ValueError, "a colour is a word")
            for colour in ['red"/>', "red!50", "red\n", "", "grün", (1, 0, 0)]
        ),
        *(
            ([[1, 2]], {"highlight": {(1, 2): colour}}, ValueError, "#rgb or #rrggbb")
            for colour in ["#f8", "#f800", "#ff880", "#ff880000", "#ggg"]
        ),
        (to_tableau([[1]]), {"layout": "circle"}, ValueError, "a tableau has no arcs"),
    ],
)
def test_errors_name_their_cause(value, options, error, message):
    with pytest.raises(error, match=message):
        to_svg(value, **options)


def test_a_chord_between_neighbours_stands_clear_of_the_circle():
    (chord,) = paths_of(Partition.from_arcs(20, [(1, 2)]), "circle")
    radii = [dist((0, 0), point) for point in traced(chord)]
    assert max(radii) - min(radii) > 10


def test_each_block_of_three_or_more_is_shaded_on_the_circle_only():
    p = Partition([[1, 4, 5, 9], [2, 3], [6, 7, 8], [10]])
    areas = arc_diagram(10, p.arcs, "circle", {}, is_braid=False, blocks=p).areas
    assert [(len(area), area[0][:2] == area[-1][:2]) for area in areas] == [(5, True), (4, True)]
    for write in to_svg, to_tikz:
        assert "opacity" in write(p, layout="circle")
        assert "opacity" not in write(p)


def test_the_indices_of_a_tableau_are_a_digit_apart_in_tex():
    """A digit of TeX's tiny font is 3.4 points wide, and a pixel is 0.38 points."""
    picture = row_of_shapes(to_tableau([range(1, 20)]), 39)
    places = [point for point, text in picture.labels if text.isdigit() and int(text) >= 10]
    assert min(b.x - a.x for a, b in pairwise(places) if a.y == b.y) * 0.38 > 2.9 * 3.4


def shapes_in(picture):
    """Read the shapes back: a cell belongs to the nearest index in the nearest line above it."""
    indices = [(point, int(text)) for point, text in picture.labels if text.isdigit()]
    assert indices == sorted(indices, key=lambda label: (-label[0].y, label[0].x))
    rows = [Counter() for _ in indices]
    for corner, *_ in picture.paths:
        above = [(p.y, abs(p.x - corner.x - 4), i) for p, i in indices if p.y - corner.y > 0]
        _, _, index = min(above)
        rows[index][corner.y] += 1
    return [tuple(row[y] for y in sorted(row, reverse=True)) for row in rows]


@pytest.mark.parametrize("k", [3, None])
@pytest.mark.parametrize("n", [24, 100, 1000])
@pytest.mark.slow
def test_a_tableau_is_wrapped_to_fit_a_page_and_is_whole_at_100_elements(n, k):
    """The text of LaTeX's article is 550 points high, and 330 wide in an indented paragraph."""
    tableau = to_tableau(sample(partitions(n, k=k), rng=1))
    picture = row_of_shapes(tableau, len(tableau))
    shapes = shapes_in(picture)
    assert shapes == list(tableau[: len(shapes)])
    captions = [text for _, text in picture.labels if "shapes" in text]
    assert captions == ([] if n <= 100 else [f"the first {len(shapes)} of 2,001 shapes"])
    assert (len(shapes) == len(tableau)) == (n <= 100)
    points = [*chain(*picture.paths), *(point for point, _ in picture.labels)]
    xs, ys = [p.x for p in points], [p.y for p in points]
    assert ((max(xs) - min(xs)) * 0.38 < 310, (max(ys) - min(ys)) * 0.38 < 540) == (True, True)
