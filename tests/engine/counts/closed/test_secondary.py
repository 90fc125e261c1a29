from lazyncp.engine.counts.closed import secondary
from lazyncp.engine.rules.automaton import Rules
from tests.plain import check_along_random_paths


def test_the_window_gives_the_completions_along_random_paths():
    rules, reported = Rules(1, 2), []
    check_along_random_paths(secondary.branches_along_path(rules, reported.append), rules, 60, 20)
    assert sum(reported) == 3 * 60 * 20
