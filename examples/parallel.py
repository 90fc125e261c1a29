"""The distribution of the number of blocks, over shards: on local processes, or on Dask.

    python examples/parallel.py [N] [--dask]

For a real cluster, pass its ``client.get_executor()`` to ``distribution``.
"""

from argparse import ArgumentParser
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import contextmanager

from lazyncp import Family, Partition, partitions, shards


def block_counts(family: Family[Partition]) -> Counter[int]:
    return Counter(len(member) for member in family)


def distribution(family: Family[Partition], executor: Executor, parts: int = 16) -> Counter[int]:
    return sum(executor.map(block_counts, shards(family, parts)), Counter())


@contextmanager
def local_dask() -> Iterator[Executor]:
    """Two workers that listen on the loopback interface only. Needs the extra ``dask``."""
    from dask.distributed import Client, LocalCluster

    loopback = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, **loopback) as cluster,
        Client(cluster) as client,
    ):
        yield client.get_executor()


if __name__ == "__main__":
    parser = ArgumentParser()
    parser.add_argument("n", type=int, nargs="?", default=13)
    parser.add_argument("--dask", action="store_true")
    args = parser.parse_args()
    with local_dask() if args.dask else ProcessPoolExecutor() as executor:
        for blocks, members in sorted(distribution(partitions(args.n), executor).items()):
            print(blocks, members)
