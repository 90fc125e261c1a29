"""The options that choose a family, and the family that they describe.

``OPTIONS`` has one entry for each keyword of a family. ``arguments`` adds them all to the parser,
and ``family_of`` passes on those that the user gave. So a new option needs only its entry.
"""

from argparse import Namespace
from collections.abc import Callable, Mapping
from inspect import signature
from typing import Any, NamedTuple

import lazyncp
from lazyncp import Family
from lazyncp.cli import values

FAMILIES: dict[str, Callable[..., Family[Any]]] = {
    "partitions": lazyncp.partitions,
    "braids": lazyncp.braids,
    "matchings": lazyncp.matchings,
    "nonnesting": lazyncp.nonnesting_partitions,
}


class Option(NamedTuple):
    """The option of the command that stands for one keyword of a family."""

    keyword: str
    spellings: str
    """Its flags, with spaces between them. Messages use the last."""
    value: Mapping[str, Any]
    """The arguments of ``add_argument`` that say how the keyword gets its value."""
    help: str
    is_condition: bool = False
    """Whether the keyword is a condition. No single pass then gives the counts for a range of n."""
    needs_one_n: bool = False
    """Whether its value makes no sense with a range of n."""

    @property
    def flags(self) -> list[str]:
        """The words that name the option on a command line."""
        return self.spellings.split()


def _takes(parse: Callable[[str], object], placeholder: str) -> dict[str, Any]:
    return {"type": parse, "metavar": placeholder}


_SETS_TRUE, _SETS_FALSE = {"action": "store_true"}, {"action": "store_false"}

OPTIONS = [
    Option(
        "k",
        "-k --k",
        _takes(values.bound, "K"),
        "no K arcs mutually cross, or nest; or none (default: 3)",
    ),
    Option(
        "regular", "--regular", _takes(values.natural, "M"), "no arc is shorter than M (default: 1)"
    ),
    Option("perfect", "--perfect", _SETS_TRUE, "matchings without single elements"),
    Option("loops", "--no-loops", _SETS_FALSE, "braids without loops"),
    Option("isolated", "--no-isolated", _SETS_FALSE, "braids without isolated points"),
    Option("blocks", "--blocks", _takes(values.natural, "B"), "partitions with exactly B blocks"),
    Option(
        "arcs", "--arcs", _takes(values.natural, "A"), "matchings or braids with exactly A arcs"
    ),
    Option("singletons", "--no-singletons", _SETS_FALSE, "partitions with no block of one element"),
    Option(
        "max_nesting", "--max-nesting", _takes(values.natural, "J"), "no J + 1 arcs mutually nest"
    ),
    Option(
        "minima",
        "--minima",
        _takes(values.numbers, "I,J,..."),
        "the least elements of the blocks",
        is_condition=True,
        needs_one_n=True,
    ),
    Option(
        "maxima",
        "--maxima",
        _takes(values.numbers, "I,J,..."),
        "the greatest elements of the blocks",
        is_condition=True,
        needs_one_n=True,
    ),
    Option(
        "allowed_sizes",
        "--allowed-sizes",
        _takes(values.numbers, "S,T,..."),
        "any number of blocks of these sizes; or A..B, inclusive",
        is_condition=True,
    ),
    Option(
        "block_sizes",
        "--block-sizes",
        _takes(values.numbers, "S,T,..."),
        "exactly these blocks, so the sizes sum to N",
        is_condition=True,
        needs_one_n=True,
    ),
]


def given_options(args: Namespace) -> list[Option]:
    """Return the options that the user gave. The others are absent from ``args``."""
    return [option for option in OPTIONS if hasattr(args, option.keyword)]


def has_condition(args: Namespace) -> bool:
    """Return whether the user gave a condition."""
    return any(option.is_condition for option in given_options(args))


def family_of(args: Namespace, n: int, default: str = "partitions") -> Family[Any]:
    """Return the family on n vertices that the options describe."""
    name, given = args.family or default, given_options(args)
    keywords = signature(FAMILIES[name]).parameters
    for option in given:
        if option.keyword not in keywords:
            raise ValueError(f"{option.flags[-1]} does not apply to --family {name}")
    return FAMILIES[name](n, **{option.keyword: getattr(args, option.keyword) for option in given})
