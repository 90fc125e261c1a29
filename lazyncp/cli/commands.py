"""Carry out the verbs of the command, by calling the library and printing its results.

``main`` calls one of these functions with the parsed arguments. Each returns the number of inputs
that were bad, which it has already reported on standard error.
"""

import json
import re
import sys
from argparse import Namespace
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, partial
from itertools import islice
from pathlib import Path
from typing import Any

from more_itertools import take

import lazyncp
from lazyncp import Braid, Family
from lazyncp.cli import formats
from lazyncp.cli.families import family_of, given_options, has_condition
from lazyncp.cli.inputs import Results, file_entries, given_entries, given_texts
from lazyncp.cli.terminal import complain, write_lines
from lazyncp.families.slices import Bounds, as_range
from lazyncp.families.verbs import counts_up_to
from lazyncp.files.entries import Entry
from lazyncp.support.digits import from_digits, to_digits
from lazyncp.support.limits import SEE_EXPLAIN, SEE_EXPLAIN_LAW, TooLargeError
from lazyncp.support.ranges import length_of

PICTURES = "svg", "tikz"
_OTHER_PICTURES = re.compile(r"\.(avif|bmp|[ew]mf|e?ps|gif|jpe?g|pdf|png|svgz|tiff?|webp)")


def sample(args: Namespace) -> int:
    """Print uniform random members."""
    with _explaining(family_of(args, args.n)) as family:
        members = lazyncp.samples(family, rng=args.seed, method=args.method)
        lines = map(_writer(args), islice(members, min(args.samples, sys.maxsize)))
        write_lines(lines, "samples", args.samples)
    return 0


def count(args: Namespace) -> int:
    """Print the size of a family, for one n or a range, in all or by statistics."""
    if not isinstance(args.n, range):
        write_lines(_count_lines(args, args.n), "")
    elif tied := [option for option in given_options(args) if option.needs_one_n]:
        raise ValueError(f"{tied[0].flags[-1]} needs one N, and not a range")
    elif args.by or has_condition(args):
        lines = (f"{n} {line}" for n in args.n for line in _count_lines(args, n))
        write_lines(lines, "terms", None if args.by else length_of(args.n))
    else:  # one pass gives all the counts
        with _explaining(family_of(args, args.n[-1])) as family:
            terms = islice(enumerate(counts_up_to(family)), args.n.start, None)
            write_lines((f"{n} {to_digits(term)}" for n, term in terms), "terms", len(args.n))
    return 0


def _count_lines(args: Namespace, n: int) -> list[str]:
    """Return the count for one n, or else a line for each value of the statistics."""
    with _explaining(family_of(args, n), args.by) as family:
        if not args.by:
            return [to_digits(lazyncp.count(family))]
        law = lazyncp.distribution(family, args.by)
    return [" ".join(map(_word, [*values, size])) for values, size in law.items()]


def list_(args: Namespace) -> int:
    """Print the members, or a slice of them, in rank order."""
    family, write = family_of(args, args.n), _writer(args)
    members = family[args.ranks] if args.ranks else family
    if args.ranks:
        indices = as_range(Bounds(args.ranks.start, args.ranks.stop, args.ranks.step or 1))
        total = None if indices is None else length_of(indices)
    else:
        is_cheap = args.n <= 16 and not has_condition(args)
        total = lazyncp.count(family) if is_cheap else None
    with _explaining(family):
        write_lines(map(write, members), "members", total)
    return 0


def rank(args: Namespace) -> int:
    """Print the rank of each given diagram among those of its own size."""
    complain_once = cache(complain)

    def rank_of(entry: Entry) -> str:
        diagram = entry.diagram
        if entry.is_structure and not args.family:
            complain_once(
                "note: a structure is ranked among all partitions; "
                "add --family matchings for the rank that unrank turns back into dot-bracket"
            )
        default = "braids" if isinstance(diagram, Braid) else "partitions"
        with _explaining(family_of(args, diagram.n, default)) as family:
            return to_digits(lazyncp.rank(family, diagram))

    ranks = Results(rank_of, given_entries(args.diagrams, args.format, args.column), args.errors)
    write_lines(ranks, "ranks")
    return ranks.failures


def unrank(args: Namespace) -> int:
    """Print the member of each given rank."""
    family, write = family_of(args, args.n), _writer(args)

    def member(digits: str) -> Any:
        with _explaining(family):
            return lazyncp.unrank(family, from_digits(digits))

    members = Results(member, given_texts(args.ranks))
    write_lines(map(write, members), "members")
    return members.failures


def check(args: Namespace) -> int:
    """Print n, the crossing and nesting numbers and the regularity of each record of a file."""

    def report(entry: Entry) -> str:
        diagram = entry.diagram
        facts = {
            "line": entry.line,
            "n": diagram.n,
            "crossing": lazyncp.crossing_number(diagram),
            "nesting": lazyncp.nesting_number(diagram),
            "regularity": min((j - i for i, j in diagram.arcs), default=None),
        }
        if args.json:
            return json.dumps(facts)
        return " ".join(f"{name}={'inf' if fact is None else fact}" for name, fact in facts.items())

    reports = Results(report, file_entries(args.file, args.format, args.column), args.errors)
    if not (write_lines(reports, "diagrams") or reports.failures):
        complain("the input holds no diagram")
    return reports.failures


def draw(args: Namespace) -> int:
    """Write the picture of the one given diagram."""
    suffix = Path(args.output).suffix.lower()
    if _OTHER_PICTURES.fullmatch(suffix):
        raise ValueError(
            f"draw writes SVG and TikZ, not {suffix}; write an .svg file and convert it, for "
            "example with: rsvg-convert --format pdf -o p.pdf p.svg"
        )
    kinds = [name for name in args.format if name in PICTURES]
    named = [name for name in args.format if name not in PICTURES]
    entries = take(2, given_entries([args.diagram], named[-1] if named else None, args.column))
    if len(entries) != 1 and not any(isinstance(e.value, ValueError) for _, e in entries[:1]):
        raise ValueError(f"draw takes one diagram, but got {'more' if entries else 'none'}")
    as_tikz = kinds[-1] == "tikz" if kinds else suffix in (".tex", ".tikz")
    diagrams = Results(lambda entry: entry.diagram, entries[:1])
    for diagram in diagrams:
        picture = (lazyncp.to_tikz if as_tikz else lazyncp.to_svg)(diagram, layout=args.layout)
        if args.output != "-":
            Path(args.output).write_text(picture, encoding="utf-8", newline="\n")
        else:
            sys.stdout.write(picture)
    return diagrams.failures


def _word(value: int | tuple[int, ...]) -> str:
    """Return a number as its digits, and sizes of blocks as 3,1,1, or as - if there are none."""
    return to_digits(value) if isinstance(value, int) else ",".join(map(str, value)) or "-"


@contextmanager
def _explaining(family: Family[Any], statistic: object = None) -> Iterator[Family[Any]]:
    """Give the family to a block, and add its explanation to a refusal that points to it."""
    try:
        yield family
    except TooLargeError as refusal:
        for pointer, about in (SEE_EXPLAIN, None), (SEE_EXPLAIN_LAW, statistic):
            if pointer in (message := str(refusal)):
                refusal.args = (message.replace(pointer, f"\n{lazyncp.explain(family, about)}"),)
        raise


def _writer(args: Namespace) -> Callable[[Any], str]:
    """Return the function that turns a member into a line in the chosen format and style."""
    if args.format == "dot-bracket" and args.family != "matchings":
        raise ValueError("--format dot-bracket needs --family matchings")
    if args.format == "rgs" and args.family == "braids":
        raise ValueError("--format rgs does not apply to --family braids")
    if args.style and args.format != "dot-bracket":
        raise ValueError("--style needs --format dot-bracket")
    if args.style:
        return partial(lazyncp.to_dot_bracket, style=args.style)
    return formats.WRITERS[args.format]
