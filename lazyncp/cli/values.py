"""Turn the words of a command line into numbers, ranges and slices.

``argparse`` calls these functions as the ``type`` of an argument, and prints their errors.
"""

import re
from argparse import ArgumentTypeError
from collections.abc import Sequence

from lazyncp.support.digits import brief, from_digits


def natural(text: str) -> int:
    """Return a whole number from 0 on, of any length."""
    if not re.fullmatch(r"[0-9]+", text):
        raise ArgumentTypeError(f"expected a whole number from 0 on, not {brief(text)}")
    return from_digits(text)


def bound(text: str) -> int | None:
    """Return the number K, or None for no bound."""
    if not re.fullmatch(r"[0-9]+|none", text, re.IGNORECASE):
        raise ArgumentTypeError(f"expected a whole number, or none for no bound, not {brief(text)}")
    return from_digits(text) if text.isdigit() else None


def number_or_range(text: str) -> int | range:
    """Return the number N, or the range of A..B with both ends."""
    return _range(text) if ".." in text else natural(text)


def _range(text: str) -> range:
    first, _, last = text.partition("..")
    if not (sizes := range(natural(first), natural(last) + 1)):
        raise ArgumentTypeError(f"the range {brief(text)} runs backward")
    return sizes


def numbers(text: str) -> Sequence[int]:
    """Return the numbers in a list such as 1,2,5, or the range of A..B with both ends."""
    if not re.fullmatch(r"[0-9]+\.\.[0-9]+|([0-9]+(, *[0-9]+)*)?", text):
        raise ArgumentTypeError(f"expected numbers such as 1,2,5 or 1..4, not {brief(text)}")
    return _range(text) if ".." in text else list(map(from_digits, re.findall(r"[0-9]+", text)))


def slice_of_ranks(text: str) -> slice:
    """Return the slice of A:B or A:B:STEP, with bounds of any length."""
    if not re.fullmatch(r"(-?[0-9]+)?(:(-?[0-9]+)?){1,2}", text):
        raise ArgumentTypeError(f"expected A:B, A: or :B, not {brief(text)}")
    return slice(*(from_digits(bound) if bound else None for bound in text.split(":")))


def byte_size(text: str) -> int:
    """Return the number of bytes in a size such as 500M, where K is 1,024."""
    if not (match := re.fullmatch(r"([0-9]{1,20}(?:\.[0-9]+)?) ?([KMGT]?)(?:I?B)?", text.upper())):
        raise ArgumentTypeError(f"expected a size such as 500M or 8G, not {brief(text)}")
    return int(float(match[1]) * 1024 ** ["", "K", "M", "G", "T"].index(match[2]))
