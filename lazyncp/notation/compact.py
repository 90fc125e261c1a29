"""Read the notation 1457|26|3, in which nothing separates the elements of a block.

From n = 10 on, a run of digits can be cut into numbers in several ways: 12 may be one element or
two. The total number of digits gives n. A search then finds the ways to cut them that spell each of
1..n once, and there must be just one. ``parsing.read_blocks`` calls this module.
"""

from collections.abc import Iterator, Sequence
from itertools import accumulate

from more_itertools import take
from toolz import unique

from lazyncp.notation.tokens import braced
from lazyncp.support.digits import brief

_ADVICE = "put spaces or commas between the elements"
_MOST_TRIES = 50_000
_N_BY_DIGITS = {
    total: n for n, total in enumerate(accumulate(len(str(v)) for v in range(1, 100)), 1)
}


def read_compact(blocks: Sequence[str]) -> list[list[int]]:
    """Return the only partition whose blocks are written as these runs of digits.

    >>> read_compact(["110", "23456789"])
    [[1, 10], [2, 3, 4, 5, 6, 7, 8, 9]]
    """
    digits = sum(map(len, blocks))
    least = 0 if "0" in blocks else 1
    if set(blocks) == set(map(str, range(least, least + len(blocks)))):
        return [[int(block)] for block in blocks]
    if digits <= 9 or (digits == 10 and len(set("".join(blocks))) == 10):
        return [list(map(int, block)) for block in blocks]

    text = "|".join(blocks)
    n = _N_BY_DIGITS.get(digits)
    readings: list[list[list[int]]] = take(2, unique(_readings(text, n), key=str)) if n else []
    match readings:
        case [only]:
            return only
        case [one, other]:
            either = f"{braced(one)} or {braced(other)}"
            raise ValueError(f"{brief(text)} is ambiguous: it may be {either}; {_ADVICE}")
    raise ValueError(f"{brief(text)} does not spell each of 1..n once, for n < 100; {_ADVICE}")


def _readings(text: str, n: int) -> Iterator[list[list[int]]]:
    """Yield the blocks of each cut of the text's digits into the numbers 1..n."""
    stack = [("", text, frozenset(map(str, range(1, n + 1))))]
    for _ in range(_MOST_TRIES):
        if not stack:
            return
        read, rest, unused = stack.pop()
        if not rest:
            yield sorted(sorted(map(int, block.split())) for block in read.split("|"))
        elif rest[0] == "|":
            stack.append((f"{read}|", rest[1:], unused))
        else:
            for number in sorted({rest[:1], rest[:2]} & unused):
                stack.append((f"{read} {number}", rest[len(number) :], unused - {number}))
    raise ValueError(f"{brief(text)} is ambiguous: it can be cut in too many ways; {_ADVICE}")
