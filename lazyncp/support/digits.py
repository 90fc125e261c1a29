"""Integers of any length to and from text, whatever ``sys.get_int_max_str_digits`` says."""

import reprlib
from decimal import Decimal


def to_digits(number: int) -> str:
    """``str(number)`` without the interpreter's limit on its length.

    >>> len(to_digits(10**5000))
    5001
    """
    return str(Decimal(number))


def from_digits(text: str) -> int:
    """``int(text)`` for plain decimal digits, without the interpreter's limit on their number.

    >>> from_digits("1" + "0" * 5000) == 10**5000
    True
    """
    if not (text.isascii() and text.removeprefix("-").isdigit()):
        raise ValueError(f"{brief(text)} is not an integer")
    return int(Decimal(text))


class _Brief(reprlib.Repr):
    def repr_int(self, x: int, level: int) -> str:
        if x.bit_length() <= 128:
            return repr(x)
        return f"<{'-' if x < 0 else ''}about 10^{x.bit_length() * 30103 // 100000}>"


def brief(value: object) -> str:
    """A ``repr`` that is short enough for a message.

    >>> brief([3, 10**5000])
    '[3, <about 10^5000>]'
    """
    return _Brief().repr(value)
