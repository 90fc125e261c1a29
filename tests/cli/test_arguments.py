import pytest


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("", "required"),
        ("sample 5.0", "whole number"),
        ("count 9..3", "backward"),
        ("count 5 --memory lots", "such as 500M"),
        ("list 5 --ranks 3", "expected A:B"),
        ("check --errors ignore", "invalid choice"),
        ("list 5 --style best", "invalid choice"),
    ],
)
def test_bad_usage_has_status_2(run, line, message):
    status, out, err = run(line)
    assert (status, out, message in err) == (2, [], True)


@pytest.mark.parametrize(
    ("line", "usual"),
    [
        ("unrank 7 --k 4 5", "unrank 7 5 --k 4"),
        ("unrank --k 4 7 5 --format rgs 870", "unrank 7 5 870 --k 4 --format rgs"),
        ("rank 1|2 --k 4 12|3", "rank 1|2 12|3 --k 4"),
        ("--k 4 count 7", "count 7 --k 4"),
        ("rank --k 4 -- 1|2 12|3", "rank 1|2 12|3 --k 4"),
    ],
)
def test_an_option_may_stand_anywhere(run, line, usual):
    status, out, _ = run(line)
    assert (status, out) == (0, run(usual)[1])
    assert out
