"""The rank of a walk, and the walk of a rank.

Walks are ordered lexicographically by their moves. So the rank of a walk is the sum, over its
steps, of the completions of the moves that come before the one it takes.
"""

from collections.abc import Iterable

from lazyncp.engine.counts.base import Counts
from lazyncp.engine.rules.automaton import Move
from lazyncp.support.progress import track


def rank_of(counts: Counts, walk: Iterable[Move]) -> int:
    """Return the number of walks that come before this one."""
    branches, state, rank = counts.branches, counts.start, 0
    for left, taken in zip(countdown(counts.length, "ranking"), walk):
        for move, target, completions in branches(left, state):
            if move == taken:
                state = target
                break
            rank += completions
    return rank


def walk_at(counts: Counts, rank: int) -> list[Move]:
    """Return the walk that has ``rank`` walks before it."""
    branches, state, walk = counts.branches, counts.start, []
    for left in countdown(counts.length, "unranking"):
        for move, target, completions in branches(left, state):
            if rank < completions:
                walk.append(move)
                state = target
                break
            rank -= completions
    return walk


def countdown(length: int, label: str) -> Iterable[int]:
    """Return the number of steps left before each step of a walk, under a progress bar."""
    return track(range(length, 0, -1), label, length)
