"""Plot the two row lengths of one large uniform partition against time. Needs the extra ``plot``.

python examples/limit_shape.py [N] [FILE]
"""

from argparse import ArgumentParser
from itertools import islice

from matplotlib.figure import Figure

from lazyncp import partitions, sample, to_tableau


def plot(n: int, seed: int) -> Figure:
    every = max(n // 5000, 1)
    shapes = islice(to_tableau(sample(partitions(n), rng=seed)), 0, None, 2 * every)
    rows = zip(*((*shape, 0, 0)[:2] for shape in shapes))
    figure = Figure(figsize=(8, 3), layout="constrained")
    axes = figure.subplots()
    for number, lengths in enumerate(rows, 1):
        axes.plot(range(0, n + 1, every), lengths, linewidth=0.8, label=f"row {number}")
    axes.set_title(f"One uniform 3-noncrossing partition of {n:,} elements")
    axes.set(xlabel="vertex", ylabel="row length", xlim=(0, n), ylim=(0, None))
    axes.xaxis.set_major_formatter("{x:,.0f}")
    axes.spines[["top", "right"]].set_visible(False)
    axes.legend(frameon=False)
    return figure


if __name__ == "__main__":
    parser = ArgumentParser()
    parser.add_argument("n", type=int, nargs="?", default=1_000_000)
    parser.add_argument("file", nargs="?", default="limit-shape.png")
    args = parser.parse_args()
    plot(args.n, seed=1).savefig(args.file, dpi=110)
