from itertools import product

import pytest
from more_itertools import take

from lazyncp import count, matchings, partitions, samples, to_svg, to_tikz
from lazyncp.cli import commands
from lazyncp.families.slices import Bounds, as_range
from lazyncp.support.digits import to_digits


def test_sample_prints_the_members_of_the_library(run):
    expected = take(3, samples(partitions(12, k=4, regular=2), rng=5))
    assert run("sample 12 --k 4 --regular 2 --seed 5 -n 3") == (0, list(map(str, expected)), "")


def test_list_takes_a_range_of_ranks(run):
    assert run("list 30 --ranks 1000:1003")[1] == list(map(str, partitions(30)[1000:1003]))
    assert run("list 4 --ranks=-1:")[1] == ["{{1, 2, 3, 4}}"]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("options", "family"),
    [
        ("", partitions),
        ("--k 5 --regular 3", lambda n: partitions(n, k=5, regular=3)),
        ("--family matchings --perfect", lambda n: matchings(n, perfect=True)),
        ("--blocks 3 --max-nesting 1", lambda n: partitions(n, blocks=3, max_nesting=1)),
        ("--no-singletons", lambda n: partitions(n, singletons=False)),
        ("--blocks 0", lambda n: partitions(n, blocks=0)),
        ("--family matchings --arcs 2 --regular 3", lambda n: matchings(n, regular=3, arcs=2)),
    ],
)
@pytest.mark.parametrize(("first", "last"), [(0, 0), (0, 13), (4, 9)])
def test_count_writes_a_b_file(run, options, family, first, last):
    expected = [f"{n} {count(family(n))}" for n in range(first, last + 1)]
    assert run(f"count {first}..{last} {options}") == (0, expected, "")


def test_count_tallies_a_statistic(run):
    assert run("count 4 --by blocks") == (0, ["1 1", "2 7", "3 6", "4 1"], "")
    assert run("count 2..3 --by arcs --family matchings")[1] == ["2 0 1", "2 1 1", "3 0 1", "3 1 3"]


def test_rank_says_once_in_which_family_it_takes_a_structure(run):
    status, out, err = run("rank (..) (.).")
    assert (status, out) == (0, run("rank 14|2|3 13|2|4")[1])
    assert err.count("--family matchings") == 1
    assert run("rank --family partitions (..)")[2] == ""


@pytest.mark.slow
def test_integers_of_more_than_4300_digits(run):
    last = count(partitions(7300, k=2)) - 1
    assert run("count 7300 --k 2")[1] == [to_digits(last + 1)]
    _, (member,), _ = run("unrank --k 2 7300", to_digits(last))
    assert run("rank --k 2", member)[1] == [to_digits(last)]
    assert len(to_digits(last)) > 4300


def test_check_reports_the_shortest_arc_as_the_regularity(run, stdin):
    stdin(b"(((.........)))\n")
    assert run("check")[1] == ["line=1 n=15 crossing=1 nesting=3 regularity=10"]


def test_check_says_when_there_is_nothing_to_check(run, tmp_path):
    (tmp_path / "in").write_text("# nothing\n")
    assert run("check", tmp_path / "in") == (0, [], "lazyncp: the input holds no diagram\n")


def test_draw_writes_either_format(run, tmp_path):
    assert run("draw 13|2")[1] == to_svg([[1, 3], [2]]).splitlines()
    run("draw 13|2 -o", tmp_path / "p.tex")
    assert (tmp_path / "p.tex").read_text() == to_tikz([[1, 3], [2]])


def test_draw_takes_the_last_of_two_formats(run):
    assert run("draw 13|2 --format svg --format tikz")[1] == to_tikz([[1, 3], [2]]).splitlines()
    assert run("draw 12 --format text --format rgs")[1] == to_svg([[1], [2]]).splitlines()


def test_count_takes_one_size_or_a_range(run):
    assert (run("count 6")[1], run("count 4..6")[1]) == (["202"], ["4 15", "5 52", "6 202"])


def test_a_slice_is_listed_without_a_count_for_its_bar(run, monkeypatch):
    monkeypatch.setattr("lazyncp.count", lambda family: pytest.fail("it was counted"))
    assert run("list 4 --ranks :1") == (0, ["{{1}, {2}, {3}, {4}}"], "")


def test_the_total_of_a_bar_is_known_when_it_is_the_same_in_all_large_families():
    bounds = [None, 0, 3, 8, -1, -6]
    for ranks in (slice(*three) for three in product(bounds, bounds, [None, 2, -1, -3])):
        lengths = {len(range(size)[ranks]) for size in (100, 200)}
        indices = as_range(Bounds(ranks.start, ranks.stop, ranks.step or 1))
        total = None if indices is None else len(indices)
        assert lengths == {total} or (total is None and (len(lengths) == 2 or lengths == {0}))


@pytest.mark.parametrize(
    ("options", "total"),
    [
        ("16 --k 2", 35_357_670),
        ("17 --k 2", None),
        ("12 --minima 1,2", None),
        ("17 --ranks 10:40:3", 10),
        ("17 --ranks 10:10", 0),
        ("17 --ranks 10:", None),
    ],
)
def test_the_bar_of_a_listing_has_a_total_if_that_is_cheap(run, monkeypatch, options, total):
    totals = []
    monkeypatch.setattr(commands, "write_lines", lambda lines, label, total: totals.append(total))
    assert (run(f"list {options}")[0], totals) == (0, [total])


def test_draw_reports_a_bad_first_diagram_and_not_that_more_follow(run):
    status, out, err = run("draw", "{{1}, {1}}\n{{1, 2}}")
    assert (status, out, "overlap" in err) == (1, [], True)


def test_draw_takes_one_diagram(run):
    assert run("draw", "{{1}}\n{{1, 2}}") == (
        1,
        [],
        "lazyncp: draw takes one diagram, but got more\n",
    )


def test_no_bound_on_crossings(run):
    assert run("count 5..7 --k none") == (0, ["5 52", "6 203", "7 877"], "")
    assert run("rank --k None 14|25|36") == run("rank --k 9 14|25|36")
    assert "or none for no bound" in run("count 5 --k inf")[2]


def test_a_repeated_statistic_gives_the_joint_law(run):
    assert run("count 3 --by crossing_number --by blocks") == (0, ["0 3 1", "1 1 1", "1 2 3"], "")
    assert run("count 1..2 --by arcs --by number_of_nestings")[1] == [
        "1 0 0 1",
        "2 0 0 1",
        "2 1 0 1",
    ]


def test_a_range_that_is_too_short_for_its_arcs_is_all_zeros(run):
    zeros = [f"{n} 0" for n in range(6)]
    assert run("count 0..5 --family matchings --k 4 --arcs 6000") == (0, zeros, "")


def test_draw_takes_a_layout(run):
    assert (
        run("draw 13|2 --layout circle")[1] == to_svg([[1, 3], [2]], layout="circle").splitlines()
    )


@pytest.mark.parametrize("name", ["p.png", "p.PDF", "p.jpeg", "p.eps"])
def test_draw_refuses_the_name_of_a_format_that_it_does_not_write(name, run, tmp_path):
    status, _, message = run("draw 13|2 -o", tmp_path / name)
    assert (status, list(tmp_path.iterdir())) == (1, [])
    assert "write an .svg file and convert it" in message


def test_the_sizes_of_blocks_are_one_word(run):
    assert run("count 3 --by block_sizes") == (0, ["1,1,1 1", "2,1 3", "3 1"], "")
    assert run("count 0..1 --by block_sizes --by blocks")[1] == ["0 - 0 1", "1 1 1 1"]


def test_a_dash_as_the_output_is_standard_output(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert run("draw 13|2 -o -") == run("draw 13|2")
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("count 12 --k none --allowed-sizes 3", ["15400"]),
        ("count 6 --allowed-sizes 2,4,6 --k none", ["31"]),
        ("count 5 --allowed-sizes 1..2", ["26"]),
        ("count 10 --k none --block-sizes 4,3,3", ["2100"]),
        ("count 5..9 --k 2 --allowed-sizes 3", ["5 0", "6 3", "7 0", "8 0", "9 12"]),
        ("count 3..5 --allowed-sizes 1..4", ["3 5", "4 15", "5 51"]),
        ("count 3..4 --allowed-sizes 1,3 --by blocks", ["3 1 1", "3 3 1", "4 2 4", "4 4 1"]),
        ("list 4 --minima 1,2 --maxima 4,3", ["{{1, 4}, {2, 3}}", "{{1, 3}, {2, 4}}"]),
        ("rank 13|24 --minima 1,2 --maxima 3,4", ["1"]),
        ("count 6 --family matchings --perfect --k none --by genus", ["0 5", "1 10"]),
    ],
)
def test_conditions_and_the_genus(run, line, expected):
    assert run(line)[:2] == (0, expected)
