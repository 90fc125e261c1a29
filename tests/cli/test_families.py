"""Every keyword of every family has an option, and the option does what the keyword does."""

import pytest

from lazyncp import count
from lazyncp.cli.families import FAMILIES, OPTIONS
from tests import sweep

OPTION_OF = {option.keyword: option for option in OPTIONS}


def words_for(keyword, value):
    flag = OPTION_OF[keyword].flags[-1]
    if isinstance(value, bool):
        return flag
    return f"{flag}={','.join(map(str, value)) if isinstance(value, tuple | range) else value}"


def test_the_options_are_the_keywords_of_the_families():
    assert set(FAMILIES.values()) == set(sweep.MAKERS)
    keywords = {keyword for maker in sweep.MAKERS for keyword in sweep.keywords_of(maker)}
    assert sorted(option.keyword for option in OPTIONS) == sorted({"k", *keywords})


@pytest.mark.parametrize(
    ("name", "keyword"),
    [(name, each) for name, maker in FAMILIES.items() for each in ["k", *sweep.keywords_of(maker)]],
)
def test_an_option_gives_the_family_of_its_keyword(run, name, keyword):
    maker, values = FAMILIES[name], sweep.values_of(keyword, 6)
    value = next(v for v in values if 0 < count(maker(6, **{keyword: v})) != count(maker(6)))
    line = f"count --family {name} {words_for(keyword, value)}"
    assert run(line, 6)[:2] == (0, [str(count(maker(6, **{keyword: value})))])

    status, terms, message = run(line, "0..6")
    if OPTION_OF[keyword].needs_one_n:
        assert (status, "needs one N" in message) == (1, True)
    else:
        assert terms == [f"{n} {count(maker(n, **{keyword: value}))}" for n in range(7)]
