"""Define the verbs and options of the command line, with ``argparse``.

``main`` calls ``parse``. Each verb stores its function from ``commands`` as ``args.run``. Options
of a family that the user leaves out are absent from ``args``, so the library's defaults apply.
"""

import re
from argparse import SUPPRESS, ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable, Iterable, Sequence
from itertools import islice
from typing import get_args

from lazyncp import __version__
from lazyncp.cli import commands
from lazyncp.cli.formats import WRITERS
from lazyncp.engine import Method
from lazyncp.families.question import STATISTICS
from lazyncp.files import Errors
from lazyncp.files.formats import Format
from lazyncp.notation.dotbracket import Style
from lazyncp.notation.layout import Layout
from lazyncp.support import limits
from lazyncp.support.digits import brief, from_digits

_COLUMN_HELP = "the column or JSON key that holds the diagrams, if several do"


def parse(words: Sequence[str]) -> Namespace:
    """Return the arguments of a command line, in which an option may stand anywhere."""
    root, verbs = _parsers()
    options, operands = _sorted_words(words, verbs.values())
    if not operands or operands[0] not in verbs or words[0] == "--version":
        return root.parse_args(words)
    verb, *operands = operands
    return verbs[verb].parse_args([*options, "--", *operands] if operands else options)


def _sorted_words(
    words: Sequence[str], verbs: Iterable[ArgumentParser]
) -> tuple[list[str], list[str]]:
    """Return the options with their values, and the other words, which begin with the verb.

    ``argparse`` cannot do this for us. It does not mix options freely with the verb and its
    operands, and where it tries to, on Python 3.11 it forgets that ``--`` ends the options.
    """
    actions = (action for verb in verbs for action in verb._actions if action.nargs != 0)
    with_value = {name for action in actions for name in action.option_strings}
    options: list[str] = []
    operands: list[str] = []
    rest = iter(words)
    for word in rest:
        if word == "--":
            operands += rest
        elif re.match(r"--?[A-Za-z]", word):  # so neither "-" nor a negative number is an option
            options += [word, *islice(rest, word in with_value)]
        else:
            operands.append(word)
    return options, operands


def _parsers() -> tuple[ArgumentParser, dict[str, ArgumentParser]]:
    """Return the parser of the whole command line, and that of each verb."""
    root = ArgumentParser(
        prog="lazyncp",
        description="Count, list, rank and sample k-noncrossing partitions and their relatives.",
        epilog=f"Limits on N: sample {limits.SAMPLE.most:,}; count {limits.COUNT.most:,}; "
        f"list, rank and unrank {limits.ENUMERATE.most:,}, but {limits.PATH.most:,} for ranks far "
        f"from both ends; check and draw {limits.DIAGRAM.most:,}. "
        "Without a formula, memory sets a lower limit.",
        allow_abbrev=False,
    )
    root.add_argument("--version", action="version", version=f"lazyncp {__version__}")
    verbs = root.add_subparsers(required=True, metavar="VERB")

    def verb(run: Callable[[Namespace], int], text: str, *shared: ArgumentParser) -> ArgumentParser:
        name = run.__name__.rstrip("_")
        sub = verbs.add_parser(
            name, help=text, description=text, parents=shared, allow_abbrev=False
        )
        sub.set_defaults(run=run)
        return sub

    family, writing, reading = _family_options(), _writing_options(), _reading_options()

    sample = verb(commands.sample, "print exactly uniform random members", family, writing)
    sample.add_argument(
        "-n", "--samples", type=_natural, default=1, metavar="COUNT", help="default: 1"
    )
    sample.add_argument("--seed", type=_natural, help="repeats within one release")
    sample.add_argument("--method", choices=get_args(Method), default="auto")

    count = verb(commands.count, "print the number of members", family)
    count.add_argument("n", type=_sizes, metavar="N", help="or A..B, inclusive, for an OEIS b-file")
    count.add_argument(
        "--by",
        action="append",
        choices=STATISTICS,
        help="a line for each value of this; repeat it for a joint law",
    )

    list_ = verb(commands.list_, "print the members in rank order", family, writing)
    list_.add_argument("--ranks", type=_slice, metavar="A:B", help="only these, as a Python slice")

    rank = verb(commands.rank, "print the rank of each diagram", family, reading)
    rank.add_argument(
        "diagrams", nargs="*", metavar="DIAGRAM", help="or files; default: standard input"
    )

    unrank = verb(commands.unrank, "print the member of each rank", family, writing)
    unrank.add_argument("ranks", nargs="*", metavar="RANK", help="default: standard input")

    check = verb(commands.check, "report n, crossing, nesting and regularity by record", reading)
    check.add_argument("file", nargs="?", default="-", help="default: standard input")
    check.add_argument("--json", action="store_true", help="report as JSON Lines")

    draw = verb(commands.draw, "draw the arcs of a diagram")
    draw.add_argument("diagram", nargs="?", default="-", help="or a file; default: standard input")
    draw.add_argument(
        "-o", "--output", default="-", metavar="FILE", help="default: standard output"
    )
    draw.add_argument(
        "--format",
        action="append",
        default=[],
        choices=[*commands.PICTURES, *get_args(Format)],
        metavar="FORMAT",
        help="svg or tikz (default: tikz for .tex, else svg); or that of the input, as for check",
    )
    draw.add_argument("--layout", choices=get_args(Layout), default="line", help="default: line")
    draw.add_argument("--column", metavar="NAME", help=_COLUMN_HELP)
    return root, verbs.choices


def _family_options() -> ArgumentParser:
    """Return a parent parser with the options that choose a family."""
    options = ArgumentParser(add_help=False, argument_default=SUPPRESS)
    add = options.add_argument_group("the family").add_argument
    add("--family", choices=commands.FAMILIES, default=None, help="default: partitions")
    add("-k", "--k", type=_bound, help="no K arcs mutually cross, or nest; or none (default: 3)")
    add("--regular", type=_natural, metavar="M", help="no arc is shorter than M (default: 1)")
    add("--perfect", action="store_true", help="matchings without single elements")
    add("--no-loops", dest="loops", action="store_false", help="braids without loops")
    add(
        "--no-isolated",
        dest="isolated",
        action="store_false",
        help="braids without isolated points",
    )
    add("--blocks", type=_natural, metavar="B", help="partitions with exactly B blocks")
    add("--arcs", type=_natural, metavar="A", help="matchings or braids with exactly A arcs")
    add(
        "--no-singletons",
        dest="singletons",
        action="store_false",
        help="partitions with no block of one element",
    )
    add("--max-nesting", type=_natural, metavar="J", help="no J + 1 arcs mutually nest")
    add("--minima", type=_numbers, metavar="I,J,...", help="the least elements of the blocks")
    add("--maxima", type=_numbers, metavar="I,J,...", help="the greatest elements of the blocks")
    add(
        "--allowed-sizes",
        type=_numbers,
        metavar="S,T,...",
        help="any number of blocks of these sizes; or A..B, inclusive",
    )
    add(
        "--block-sizes",
        type=_numbers,
        metavar="S,T,...",
        help="exactly these blocks, so the sizes sum to N",
    )
    add("--memory", type=_bytes, metavar="SIZE", help="the budget for counts (default: 1G)")
    return options


def _writing_options() -> ArgumentParser:
    """Return a parent parser for the verbs that print members of one size."""
    options = ArgumentParser(add_help=False)
    options.add_argument("n", type=_natural, metavar="N", help="the number of vertices")
    options.add_argument("--format", choices=WRITERS, default="text", help="default: text")
    options.add_argument("--style", choices=get_args(Style), help="of dot-bracket; default: first")
    return options


def _reading_options() -> ArgumentParser:
    """Return a parent parser for the verbs that read any number of diagrams."""
    options = ArgumentParser(add_help=False)
    add = options.add_argument
    add("--format", choices=get_args(Format), help="of the input; default: as it looks")
    add("--column", metavar="NAME", help=_COLUMN_HELP)
    add(
        "--errors",
        choices=get_args(Errors),
        default="warn",
        help="stop at the first bad record, or report it and go on (default: warn)",
    )
    return options


def _natural(text: str) -> int:
    if not re.fullmatch(r"[0-9]+", text):
        raise ArgumentTypeError(f"expected a whole number from 0 on, not {brief(text)}")
    return from_digits(text)


def _bound(text: str) -> int | None:
    """Return the number K, or None for no bound."""
    if not re.fullmatch(r"[0-9]+|none", text, re.IGNORECASE):
        raise ArgumentTypeError(f"expected a whole number, or none for no bound, not {brief(text)}")
    return from_digits(text) if text.isdigit() else None


def _sizes(text: str) -> int | range:
    """Return the number N, or the range of A..B with both ends."""
    return _range(text) if ".." in text else _natural(text)


def _range(text: str) -> range:
    first, _, last = text.partition("..")
    if not (sizes := range(_natural(first), _natural(last) + 1)):
        raise ArgumentTypeError(f"the range {brief(text)} runs backward")
    return sizes


def _numbers(text: str) -> Sequence[int]:
    """Return the numbers in a list such as 1,2,5, or the range of A..B with both ends."""
    if not re.fullmatch(r"[0-9]+\.\.[0-9]+|([0-9]+(, *[0-9]+)*)?", text):
        raise ArgumentTypeError(f"expected numbers such as 1,2,5 or 1..4, not {brief(text)}")
    return _range(text) if ".." in text else list(map(from_digits, re.findall(r"[0-9]+", text)))


def _slice(text: str) -> slice:
    """Return the slice of A:B or A:B:STEP, with bounds of any length."""
    if not re.fullmatch(r"(-?[0-9]+)?(:(-?[0-9]+)?){1,2}", text):
        raise ArgumentTypeError(f"expected A:B, A: or :B, not {brief(text)}")
    return slice(*(from_digits(bound) if bound else None for bound in text.split(":")))


def _bytes(text: str) -> int:
    """Return the number of bytes in a size such as 500M, where K is 1,024."""
    if not (match := re.fullmatch(r"([0-9]{1,20}(?:\.[0-9]+)?) ?([KMGT]?)(?:I?B)?", text.upper())):
        raise ArgumentTypeError(f"expected a size such as 500M or 8G, not {brief(text)}")
    return int(float(match[1]) * 1024 ** ["", "K", "M", "G", "T"].index(match[2]))
