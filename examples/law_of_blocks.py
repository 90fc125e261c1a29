"""Plot the exact law of the number of blocks over a histogram of samples. Needs the extra ``plot``.

python examples/law_of_blocks.py [N] [FILE]
"""

from argparse import ArgumentParser
from collections import Counter
from itertools import islice

from matplotlib.figure import Figure

from lazyncp import count, distribution, partitions, samples

DRAWS = 5000


def plot(n: int, seed: int) -> Figure:
    family = partitions(n)
    seen = Counter(len(member) for member in islice(samples(family, rng=seed), DRAWS))
    law, members = distribution(family, "blocks"), count(family)
    shown = range(max(min(seen) - 2, 1), min(max(seen) + 2, n) + 1)
    figure = Figure(figsize=(7, 3.5), layout="constrained")
    axes = figure.subplots()
    axes.bar(shown, [seen[b] / DRAWS for b in shown], color="0.8", label=f"{DRAWS:,} samples")
    axes.plot(shown, [law[b] / members for b in shown], "o", markersize=4, label="exact law")
    axes.set_title(f"The blocks of a uniform 3-noncrossing partition of {n:,} elements")
    axes.set(xlabel="blocks", ylabel="probability")
    axes.spines[["top", "right"]].set_visible(False)
    axes.legend(frameon=False)
    return figure


if __name__ == "__main__":
    parser = ArgumentParser()
    parser.add_argument("n", type=int, nargs="?", default=200)
    parser.add_argument("file", nargs="?", default="law-of-blocks.png")
    args = parser.parse_args()
    plot(args.n, seed=1).savefig(args.file, dpi=110)
