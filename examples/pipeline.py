"""A lazy pipeline with toolz: the nesting numbers of random partitions without singletons."""

from toolz import curried, frequencies, pipe

from lazyncp import nesting_number, partitions, samples

if __name__ == "__main__":
    histogram = pipe(
        samples(partitions(20), rng=1),
        curried.filter(lambda partition: min(map(len, partition)) > 1),
        curried.map(nesting_number),
        curried.take(1000),
        frequencies,
    )
    for nesting, times in sorted(histogram.items()):
        print(nesting, times)
