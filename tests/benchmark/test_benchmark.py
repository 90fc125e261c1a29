import subprocess
import sys

import pytest
from more_itertools import last

import lazyncp
from lazyncp import Partition, count, partitions
from tests.benchmark import baselines, measurements, predictions, survey
from tests.benchmark.sections import SECTIONS


@pytest.mark.parametrize("regular", [1, 2])
@pytest.mark.slow
def test_the_baselines_compute_what_the_library_does(regular):
    expected = count(partitions(30, regular=regular))
    assert baselines.eager_table(30, regular)[-1] == {(0, 0): expected}
    assert baselines.cached_omega()(1, 0, 60) == count(partitions(30))
    assert set(map(Partition, baselines.filtered(8, regular))) == set(
        partitions(8, regular=regular)
    )


@pytest.mark.slow
def test_the_benchmark_prints_a_ratio_for_each_measurement():
    command = [sys.executable, "-m", "tests.benchmark", "--quick", "paper"]
    lines = subprocess.check_output(command, cwd=survey.CHECKOUT, encoding="utf-8").splitlines()
    rows = [measurements.Row(*line.strip("| ").split(" | ")) for line in lines[-4:]]
    assert [row.work for row in rows[2:]] == ["`algorithm_1(100)`", "`algorithm_2(100)`"]
    assert all(float(row.ratio) > 0 < float(row.time.removesuffix(" s")) for row in rows)


@pytest.mark.parametrize(
    "name",
    [
        "path",
        "loops",
        "counts",
        "identities",
        "indices",
        "enumeration",
        "no_bound",
        "statistics",
        "formulas",
        "stream_lengths",
        "default_streams",
    ],
)
@pytest.mark.slow
def test_the_measurements_of_a_section_run(name, monkeypatch):
    monkeypatch.setattr("tests.benchmark.sections.table", lambda scale: 1.0)
    for measure, *arguments in SECTIONS[name](10):
        rows = measure(*arguments)
        assert rows
        assert all(row.ratio > 0 for row in rows)


@pytest.mark.slow
def test_the_survey_tells_served_from_refused_and_reports_what_got_worse():
    small, huge = (survey.Request("count", f"partitions({n}, k=6)", "count(f)") for n in (9, 5000))
    outcomes = {request: survey.run(request) for request in (small, huge)}
    assert [outcome.result for outcome in outcomes.values()] == ["served", "refused"]
    assert last(survey.summary(outcomes)) == "| all | 1 | 0 | 0 | 1 |"
    before = dict.fromkeys(outcomes, survey.Outcome("served", 1.0, 20))
    (line,) = survey.regressions(before, outcomes)
    assert "partitions(5000, k=6): was 1.00 s, now refused" in line


@pytest.mark.slow
def test_the_predictions_are_compared_with_builds(monkeypatch):
    monkeypatch.setattr(predictions, "SIZE", 10**5)
    _, rules, length = next(predictions.families())
    ratios = dict(predictions.ratios(rules, length))
    assert len(ratios) == 5
    assert 0.1 < ratios["table_bytes"] < 2


def test_the_survey_repeats_its_requests_and_they_make_families():
    requests = list(survey.requests())
    assert requests == list(survey.requests())
    assert {request.verb for request in requests} == {*survey.VERBS, *survey.FAR_VERBS}
    assert all(10 <= eval(request.family, vars(lazyncp).copy()).n <= 3000 for request in requests)
