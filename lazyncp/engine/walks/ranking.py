"""The rank of a walk, and the walk of a rank.

Walks are ordered lexicographically by their moves. So the rank of a walk is the sum, over its
steps, of the completions of the moves that come before the one it takes.
"""

from collections.abc import Iterable

from lazyncp.engine.counts.base import Counts
from lazyncp.engine.rules.automaton import Move
from lazyncp.support.progress import track


def index_of(counts: Counts, walk: Iterable[Move], from_end: bool) -> int:
    """Return the number of walks that come before this one, less the total if ``from_end``."""
    branches, state, rank = counts.branches, counts.rules.start, -_total(counts) if from_end else 0
    for left, taken in zip(countdown(counts.length, "ranking"), walk):
        for move, target, completions in branches(left, state):
            if move == taken:
                state = target
                break
            rank += completions
    return rank


def walk_at(counts: Counts, index: int) -> list[Move] | None:
    """Return the walk at an index, which counts from the end if negative, or None if too few."""
    branches, state, walk = counts.branches, counts.rules.start, []
    if (rank := index + _total(counts) if index < 0 else index) < 0:
        return None
    for left in countdown(counts.length, "unranking"):
        for move, target, completions in branches(left, state):
            if rank < completions:
                walk.append(move)
                state = target
                break
            rank -= completions
        else:
            return None
    return None if rank else walk


def _total(counts: Counts) -> int:
    """Return the number of all walks, of which there must be one."""
    first_moves = counts.branches(counts.length, counts.rules.start) if counts.length else ()
    return sum(completions for _, _, completions in first_moves) or 1


def countdown(length: int, label: str) -> Iterable[int]:
    """Return the number of steps left before each step of a walk, under a progress bar."""
    return track(range(length, 0, -1), label, length)
