"""A lazy pipeline with toolz: the nesting numbers of random partitions without singletons."""

from toolz import curried, frequencies, pipe

from lazyncp import count, distribution, nesting_number, partitions, samples

if __name__ == "__main__":
    family = partitions(20, singletons=False)
    histogram = pipe(
        samples(family, rng=1),
        curried.map(nesting_number),
        curried.take(1000),
        frequencies,
    )
    for nesting, members in distribution(family, "nesting_number").items():
        print(
            nesting, histogram.get(nesting, 0), f"(expected {1000 * members / count(family):.1f})"
        )
