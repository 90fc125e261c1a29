"""Uniform RNA pseudoknot structures: hairpins of at least three bases, no three crossing pairs."""

from itertools import islice

from lazyncp import count, matchings, samples, to_dot_bracket

if __name__ == "__main__":
    structures = matchings(50, k=3, regular=4)
    for structure in islice(samples(structures, rng=1), 5):
        print(to_dot_bracket(structure))
    knot_free = count(matchings(50, k=2, regular=4))
    print(f"# {count(structures)} structures, of which {knot_free} have no pseudoknot")
