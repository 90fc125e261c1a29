"""Test two conjectures on every partition up to some size.

Is each statistic distributed alike over 3-noncrossing and 3-nonnesting partitions? For the number
of blocks it is, as ``dual`` shows. For the size of the largest block it is not.
"""

from collections import Counter
from collections.abc import Callable

from lazyncp import Partition, nonnesting_partitions, partitions


def first_failure(statistic: Callable[[Partition], int], up_to: int) -> int | None:
    """The least n at which the two distributions differ."""
    for n in range(1, up_to + 1):
        if Counter(map(statistic, partitions(n))) != Counter(
            map(statistic, nonnesting_partitions(n))
        ):
            return n
    return None


def blocks(partition: Partition) -> int:
    return len(partition)


def largest_block(partition: Partition) -> int:
    return max(map(len, partition))


if __name__ == "__main__":
    for statistic in blocks, largest_block:
        n = first_failure(statistic, up_to=11)
        print(f"{statistic.__name__}: {f'fails at n = {n}' if n else 'holds up to n = 11'}")
