"""Checks of the arguments that users pass to the public functions.

Each check takes the value and the argument's name, so that its message can give both and the cause.
"""

from collections.abc import Sequence
from contextlib import suppress
from operator import index
from typing import Any

from lazyncp.support.digits import brief


def integer(value: Any, name: str, *, least: int | None = None) -> int:
    """Return ``value`` as a plain ``int``. NumPy and Sage integers pass.

    Any other value, even ``True`` or ``5.0``, raises ``TypeError``. An integer below ``least``
    raises ``ValueError``.

    >>> integer(5.0, "n")
    Traceback (most recent call last):
    TypeError: n must be an integer, not the float 5.0
    """
    if type(value) is not int:
        with suppress(TypeError):  # a NumPy array has ``__index__``, which raises this
            value = value if _is_bool(value) else index(value)
    if type(value) is not int:
        raise TypeError(f"{name} must be an integer, not {described(value)}")
    if least is not None and value < least:
        raise ValueError(f"{name} must be at least {least}, not {brief(value)}")
    return value


def flag(value: object, name: str) -> bool:
    """Return ``value`` as a plain ``bool``. A merely truthy value raises ``TypeError``."""
    if type(value) is bool:
        return value
    if not _is_bool(value):
        raise TypeError(f"{name} must be True or False, not {described(value)}")
    return bool(value)


def one_of(value: object, name: str, choices: Sequence[str]) -> None:
    """Raise ``ValueError``, with a list of the choices, unless ``value`` is among them."""
    if not isinstance(value, str) or value not in choices:
        listed = ", ".join(map(repr, choices))
        raise ValueError(f"{name} must be one of {listed}, not {described(value)}")


def described(value: object) -> str:
    """Return a value with its type, such as "the float 5.0", for use in a message."""
    return "None" if value is None else f"the {type(value).__name__} {brief(value)}"


def _is_bool(value: object) -> bool:
    return type(value).__name__ in ("bool", "bool_")  # NumPy's is no subclass of Python's
