"""A pickle holds the public call that rebuilds its value, so it outlives the internals.

Stored pickles name ``lazyncp.pickles.rebuild``: it must keep its place and its arguments.
"""

from importlib import import_module
from typing import Any

Reduced = tuple[Any, ...]


def as_call(name: str, *args: object, **options: object) -> Reduced:
    """What ``__reduce__`` returns for the value ``lazyncp.<name>(*args, **options)``."""
    return rebuild, (name, args, options)


def rebuild(name: str, args: tuple[object, ...], options: dict[str, object]) -> Any:
    return getattr(import_module("lazyncp"), name)(*args, **options)
