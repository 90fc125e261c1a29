from itertools import combinations, pairwise

import pytest
from hypothesis import given

from lazyncp import Braid, Partition, to_svg, to_tableau, to_tikz
from lazyncp.notation.layout import EMPTY, arc_diagram, row_of_shapes
from tests.definitions import any_braid, any_partition


def paths_of(diagram, layout):
    is_braid = isinstance(diagram, Braid)
    return arc_diagram(diagram.n, diagram.arcs, layout, set(), is_braid=is_braid).paths


def curves_cross(one, other):
    """Half-ellipses cross if their ends alternate. A braid's have a leg at each end."""
    (a, b), (c, d) = (path[1:3] if len(path) > 2 else path for path in (one, other))
    return a.x < c.x < b.x < d.x


def chords_cross(one, other):
    def parts(p, q, r, s):
        sides = [(q.x - p.x) * (t.y - p.y) - (q.y - p.y) * (t.x - p.x) for t in (r, s)]
        return sides[0] * sides[1] < -1e-6

    lines = [
        (a, b) for a in pairwise(one) for b in pairwise(other) if not (a[1].bulge or b[1].bulge)
    ]
    return any(parts(*a, *b) and parts(*b, *a) for a, b in lines)


@pytest.mark.parametrize(("layout", "cross"), [("line", curves_cross), ("circle", chords_cross)])
@given(any_partition() | any_braid())
@pytest.mark.slow
def test_paths_cross_exactly_where_arcs_do(layout, cross, diagram):
    drawn = zip(diagram.arcs, paths_of(diagram, layout), strict=True)
    for ((_, j), a), ((k, m), b) in combinations(drawn, 2):
        assert cross(a, b) == (k < j < m or (k == j and isinstance(diagram, Braid)))


@pytest.mark.parametrize("layout", ["line", "circle"])
def test_a_loop_is_visible(layout):
    (loop,) = paths_of(Braid(1, [(1, 1)]), layout)
    assert max(point.bulge for point in loop) > 5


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
    assert len(picture) < 120_000
    assert "1,000 longest of 2,999 arcs" in picture
    highlighted = write(diagram, layout=layout, highlight=[(2999, 3000)])
    assert highlighted.count("path") + highlighted.count("draw") == 1002
    assert "the first 42 of 6,001 shapes" in write(to_tableau(diagram))


@pytest.mark.parametrize(
    ("value", "options", "error", "message"),
    [
        ([[1, 2, 3]], {"highlight": [(1, 3)]}, ValueError, r"\(1, 3\): it is no arc"),
        ([[1, 2, 3]], {"highlight": (1, 2)}, TypeError, "an arc must be a collection"),
        ([[1, 2, 3]], {"layout": "round"}, ValueError, "one of 'line', 'circle'"),
        (to_tableau([[1]]), {"layout": "circle"}, ValueError, "a tableau has no arcs"),
    ],
)
def test_errors_name_their_cause(value, options, error, message):
    with pytest.raises(error, match=message):
        to_svg(value, **options)
