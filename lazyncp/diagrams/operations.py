"""The algorithms behind the operations of ``Partition``, each in near-linear time.

They take blocks in canonical order, or *labels*: for each element in turn, a value that exactly the
elements of its block share. Each returns blocks in canonical order.
"""

from collections.abc import Hashable, Iterable, Sequence
from itertools import pairwise

from lazyncp.diagrams.validation import Block


def blocks_by_label(labels: Iterable[Hashable]) -> list[Block]:
    """Return the blocks of the elements 1, 2, … that have these labels.

    >>> blocks_by_label("abaa")
    [(1, 3, 4), (2,)]
    """
    blocks: dict[Hashable, list[int]] = {}
    for element, label in enumerate(labels, 1):
        blocks.setdefault(label, []).append(element)
    return list(map(tuple, blocks.values()))


def join(labels: Sequence[int], other: Iterable[Block]) -> list[Block]:
    """Return the finest partition that both refine, by union–find. Labels lie in 0..n − 1."""
    parents = list(range(len(labels)))

    def root(label: int) -> int:
        while (parent := parents[label]) != label:
            parents[label] = parents[parent]  # which shortens the path for the next time
            label = parents[parent]
        return label

    for block in other:
        for i, j in pairwise(block):
            parents[root(labels[j - 1])] = root(labels[i - 1])
    return blocks_by_label(map(root, labels))


def noncrossing_closure(blocks: Sequence[Block], labels: Iterable[int]) -> list[Block]:
    """Return the blocks that result from merging any two that cross, until none do.

    The merged blocks that have begun and not ended form a stack. An element that goes on with one
    of them crosses all those above it, so they are merged.
    """
    waiting: list[int] = []  # the elements so far of the blocks on the stack
    stack: list[tuple[int, int]] = []  # each block's place in ``waiting``, and its greatest element
    finished = []
    for element, label in enumerate(labels, 1):
        place, least, greatest = len(waiting), blocks[label][0], blocks[label][-1]
        waiting.append(element)
        while waiting[place] > least:
            place, end = stack.pop()
            greatest = max(greatest, end)
        if element < greatest:
            stack.append((place, greatest))
        else:
            finished.append(tuple(waiting[place:]))
            del waiting[place:]
    return sorted(finished)


def kreweras_labels(blocks: Sequence[Block], n: int) -> list[int]:
    """Label the cycles of i ↦ π⁻¹(i + 1), where π has the blocks as its cycles, and n + 1 is 1.

    For a noncrossing partition these cycles are the blocks of the Kreweras complement.
    """
    image = [0] * n  # in both lists, the elements count from 0
    for block in blocks:
        before = block[-1]
        for element in block:
            image[element - 2], before = before - 1, element
    labels = [0] * n
    for least in range(n):
        element = least
        while not labels[element]:
            labels[element], element = least + 1, image[element]
    return labels


def genus(blocks: Sequence[Block], labels: Sequence[int]) -> int:
    """Return the genus by Euler's formula, given the blocks and their ``kreweras_labels``."""
    return (len(labels) + 1 - len(blocks) - len(set(labels))) // 2 if labels else 0
