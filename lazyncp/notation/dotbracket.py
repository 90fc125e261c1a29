"""The dot-bracket notation of RNA tools, for partial matchings."""

from collections.abc import Sequence
from string import ascii_lowercase, ascii_uppercase

from lazyncp.notation.tokens import cleaned
from lazyncp.support import limits
from lazyncp.support.digits import brief

_OPENERS = "([{<" + ascii_uppercase
_CLOSERS = ")]}>" + ascii_lowercase


def write_pairs(matching: Sequence[Sequence[int]]) -> str:
    """See ``to_dot_bracket``."""
    symbols = ["."] * sum(map(len, matching))
    open_ends: list[list[int]] = [[] for _ in _OPENERS]
    for block in matching:
        if len(block) > 2:
            raise ValueError(f"dot-bracket needs blocks of one or two, not {brief(block)}")
        if len(block) == 1:
            continue
        i, j = block
        for opener, closer, ends in zip(_OPENERS, _CLOSERS, open_ends):
            while ends and ends[-1] < i:
                ends.pop()
            if not ends or j < ends[-1]:
                ends.append(j)
                symbols[i - 1], symbols[j - 1] = opener, closer
                break
        else:
            raise ValueError(f"the pair {block} crosses all {len(_OPENERS)} kinds of bracket")
    return "".join(symbols)


def read_pairs(text: str) -> tuple[int, list[tuple[int, int]]]:
    """The number of positions, and the pairs. See ``from_dot_bracket``."""
    symbols = "".join(cleaned(text).split())
    limits.DIAGRAM.check(len(symbols))
    unclosed: dict[str, list[int]] = {opener: [] for opener in _OPENERS}
    partners = dict(zip(_CLOSERS, unclosed.values()))
    arcs = []
    for position, symbol in enumerate(symbols, 1):
        if symbol in unclosed:
            unclosed[symbol].append(position)
        elif partners.get(symbol):
            arcs.append((partners[symbol].pop(), position))
        elif symbol != ".":
            fault = "closes nothing" if symbol in partners else "is no dot or bracket"
            raise ValueError(f"{symbol!r} at position {position} {fault}")
    for opener, positions in unclosed.items():
        if positions:
            raise ValueError(f"{opener!r} at position {positions[-1]} is never closed")
    return len(symbols), arcs
