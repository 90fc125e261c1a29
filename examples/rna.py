"""Uniform RNA pseudoknot structures: hairpins of at least three bases, no three crossing pairs.

python examples/rna.py [BASES]
"""

import sys
from itertools import islice

from lazyncp import count, matchings, progress, sample, samples, to_dot_bracket

if __name__ == "__main__":
    structures = matchings(50, k=3, regular=4)
    for structure in islice(samples(structures, rng=1), 5):
        print(to_dot_bracket(structure))
    knot_free = count(matchings(50, k=2, regular=4))
    print(f"# {count(structures)} structures, of which {knot_free} have no pseudoknot")

    bases = int(sys.argv[1]) if sys.argv[1:] else 1500  # about a 16S ribosomal RNA
    with progress():
        print(to_dot_bracket(sample(matchings(bases, regular=4), rng=1)))
