"""Argument checks whose messages name the argument and the cause."""

from collections.abc import Sequence
from operator import index
from typing import SupportsIndex

from lazyncp.support.digits import brief


def integer(value: object, name: str, *, least: int | None = None) -> int:
    """``value`` as a plain ``int``. NumPy and Sage integers pass; ``True`` and ``5.0`` do not.

    >>> integer(5.0, "n")
    Traceback (most recent call last):
    TypeError: n must be an integer, not the float 5.0
    """
    if type(value) is not int:
        if _is_bool(value) or not isinstance(value, SupportsIndex):
            raise TypeError(f"{name} must be an integer, not {described(value)}")
        value = index(value)
    if least is not None and value < least:
        raise ValueError(f"{name} must be at least {least}, not {brief(value)}")
    return value


def flag(value: object, name: str) -> bool:
    """``value`` as a plain ``bool``; a merely truthy value such as ``"no"`` is refused."""
    if not _is_bool(value):
        raise TypeError(f"{name} must be True or False, not {described(value)}")
    return bool(value)


def one_of(value: object, name: str, choices: Sequence[str]) -> None:
    """Refuse a value that is not among the choices."""
    if value not in choices:
        listed = ", ".join(map(repr, choices))
        raise ValueError(f"{name} must be one of {listed}, not {described(value)}")


def described(value: object) -> str:
    """A value with its type, for a message."""
    return "None" if value is None else f"the {type(value).__name__} {brief(value)}"


def _is_bool(value: object) -> bool:
    return type(value).__name__ in ("bool", "bool_")  # NumPy's is no subclass of Python's
