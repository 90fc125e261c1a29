"""The manual has an entry for each public name, and users need none of the engine's words."""

import inspect
import re
from pathlib import Path

import pytest

import lazyncp

DOCS = Path(__file__).parents[1] / "docs"


def page(name):
    return (DOCS / name).read_text("utf-8")


def test_each_public_name_has_one_entry_with_an_example():
    entries = re.findall(r"^\.\. auto\w+:: lazyncp\.([\w.]+)", page("reference.md"), re.MULTILINE)
    public = [*lazyncp.__all__, "paper.algorithm_1", "paper.algorithm_2"]
    assert sorted([*entries, "paper"]) == sorted(public)
    for module in lazyncp, lazyncp.paper, lazyncp.kernel:
        for name in module.__all__:
            assert ">>> " in inspect.getdoc(getattr(module, name)), name


FOR_USERS = re.findall(r"\]\((\S+\.md)\)", page("index.md").partition("## The mathematics")[0])


@pytest.mark.parametrize("name", sorted({*FOR_USERS} - {"glossary.md"}))
def test_a_page_for_users_needs_no_word_of_the_engine(name):
    prose = re.sub(r"```.*?```|`.*?`|\]\(.*?\)", "", page(name), flags=re.DOTALL)
    words = (
        "walk|quota|tag|layer|chain|completion|trunk|overhang|band|lattice|patch|tilt|plan|engine"
    )
    assert re.findall(rf"\b(?:{words})s?\b", prose) == []
