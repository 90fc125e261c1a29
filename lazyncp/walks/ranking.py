"""The position of a walk in the lexicographic order of moves."""

from collections.abc import Iterable

from lazyncp.counts.base import Counts
from lazyncp.rules.automaton import Move
from lazyncp.support.progress import track


def rank_of(counts: Counts, walk: Iterable[Move]) -> int:
    """The number of walks that come before this one."""
    branches, state, rank = counts.branches(), counts.rules.start, 0
    for left, taken in zip(countdown(counts, "ranking"), walk):
        for move, target, ways in branches(left, state):
            if move == taken:
                state = target
                break
            rank += ways
    return rank


def walk_at(counts: Counts, rank: int) -> list[Move]:
    """The walk that has ``rank`` walks before it."""
    branches, state, walk = counts.branches(), counts.rules.start, []
    for left in countdown(counts, "unranking"):
        for move, target, ways in branches(left, state):
            if rank < ways:
                walk.append(move)
                state = target
                break
            rank -= ways
    return walk


def countdown(counts: Counts, label: str) -> Iterable[int]:
    """The steps left before each step of a walk."""
    return track(range(counts.length, 0, -1), label, counts.length)
