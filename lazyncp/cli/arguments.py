"""Define the verbs and options of the command line, with ``argparse``.

``main`` calls ``parse``. Each verb stores its function from ``commands`` as ``args.run``. Options
of a family that the user leaves out are absent from ``args``, so the library's defaults apply.
"""

import re
from argparse import SUPPRESS, Action, ArgumentParser, Namespace
from collections.abc import Callable, Iterable, Sequence
from itertools import islice
from typing import Any, get_args

from lazyncp import __version__
from lazyncp.cli import commands, values
from lazyncp.cli.families import FAMILIES, OPTIONS
from lazyncp.cli.formats import WRITERS
from lazyncp.engine import Method
from lazyncp.families.question import STATISTICS
from lazyncp.files import Errors
from lazyncp.files.formats import Format
from lazyncp.notation.dotbracket import Style
from lazyncp.notation.layout import Layout
from lazyncp.support import limits

_COLUMN_HELP = "the column or JSON key that holds the diagrams, if several do"
_ROOT_OPTIONS = "-h", "--help", "--version"


class _Parser(ArgumentParser):
    """A parser that takes the ``--`` in ``--k=--`` for the option's value, as Python 3.13 does.

    Older versions drop it, and give the option an empty list without checking that.
    """

    def _get_values(self, action: Action, arg_strings: list[str]) -> Any:
        if action.option_strings and arg_strings == ["--"]:
            self._check_value(action, value := self._get_value(action, "--"))
            return value
        return super()._get_values(action, arg_strings)


def parse(words: Sequence[str]) -> Namespace:
    """Return the arguments of a command line, in which an option may stand anywhere."""
    root, verbs = _parsers()
    options, operands = _sorted_words(words, verbs.values())
    if not operands or operands[0] not in verbs or words[0] == "--version":
        # The root knows no option of a verb, and would take the value of one for the verb.
        return root.parse_args([word for word in words if word in (*_ROOT_OPTIONS, *operands[:1])])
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
    root: ArgumentParser = _Parser(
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
        "-n", "--samples", type=values.natural, default=1, metavar="COUNT", help="default: 1"
    )
    sample.add_argument("--seed", type=values.natural, help="repeats within one release")
    sample.add_argument("--method", choices=get_args(Method), default="auto")

    count = verb(commands.count, "print the number of members", family)
    count.add_argument(
        "n", type=values.number_or_range, metavar="N", help="or A..B, inclusive, for an OEIS b-file"
    )
    count.add_argument(
        "--by",
        action="append",
        choices=STATISTICS,
        help="a line for each value of this; repeat it for a joint law",
    )

    list_ = verb(commands.list_, "print the members in rank order", family, writing)
    list_.add_argument(
        "--ranks", type=values.slice_of_ranks, metavar="A:B", help="only these, as a Python slice"
    )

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
    add("--family", choices=FAMILIES, default=None, help="default: partitions")
    for option in OPTIONS:
        add(*option.flags, dest=option.keyword, help=option.help, **option.value)
    add(
        "--memory",
        type=values.byte_size,
        metavar="SIZE",
        help="the budget for counts (default: 1G)",
    )
    return options


def _writing_options() -> ArgumentParser:
    """Return a parent parser for the verbs that print members of one size."""
    options = ArgumentParser(add_help=False)
    options.add_argument("n", type=values.natural, metavar="N", help="the number of vertices")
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
