"""Test two conjectures up to some size.

Is each statistic distributed alike over 3-noncrossing and 3-nonnesting partitions? For the number
of blocks it is, as ``dual`` shows. For the size of the largest block it is not. ``distribution``
gives the first law without enumerating; the second takes a pass over every member.
"""

from collections.abc import Callable, Mapping

from lazyncp import Family, Partition, distribution, nonnesting_partitions, partitions

Law = Callable[[Family[Partition]], Mapping[int, int]]


def first_failure(law: Law, up_to: int) -> int | None:
    """The least n at which the two distributions differ."""
    sizes = range(1, up_to + 1)
    return next((n for n in sizes if law(partitions(n)) != law(nonnesting_partitions(n))), None)


def blocks(family: Family[Partition]) -> dict[int, int]:
    return distribution(family, "blocks")


def largest_block(family: Family[Partition]) -> dict[int, int]:
    return distribution(family, lambda partition: max(map(len, partition)))


if __name__ == "__main__":
    for law, up_to in (blocks, 30), (largest_block, 11):
        n = first_failure(law, up_to)
        print(f"{law.__name__}: {f'fails at n = {n}' if n else f'holds up to n = {up_to}'}")
