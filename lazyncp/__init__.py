"""Count, enumerate, rank and sample k-noncrossing set partitions and their relatives, exactly.

>>> count(partitions(10))
97566
>>> crossing_number(sample(partitions(1000, regular=2), rng=7))
2

The names in ``__all__``, here and in ``lazyncp.paper`` and ``lazyncp.kernel``, are public. All else
may change.
"""

from lazyncp import kernel, paper
from lazyncp.diagrams.braid import Braid
from lazyncp.diagrams.maps import dual, to_braid, to_partition
from lazyncp.diagrams.partition import Partition
from lazyncp.diagrams.statistics import (
    crossing_number,
    genus,
    largest_crossing,
    largest_nesting,
    nesting_number,
    number_of_crossings,
    number_of_nestings,
)
from lazyncp.diagrams.tableau import Tableau, from_tableau, to_tableau
from lazyncp.diagrams.writing import from_dot_bracket, to_dot_bracket, to_svg, to_tikz
from lazyncp.engine.memo.controls import cache_clear, cache_info, set_memory_budget
from lazyncp.families.catalog import braids, matchings, nonnesting_partitions, partitions
from lazyncp.families.distribution import distribution
from lazyncp.families.explanation import explain
from lazyncp.families.family import Family
from lazyncp.families.markov import sample_tableaux, transition_probabilities
from lazyncp.families.sampling import sample, samples
from lazyncp.families.verbs import count, rank, shards, unrank
from lazyncp.files import read
from lazyncp.paper import omega, sigma, sigma_star
from lazyncp.support.limits import TooLargeError
from lazyncp.support.progress import progress

__version__ = "0.8.0"

__all__ = [
    "Braid",
    "Family",
    "Partition",
    "Tableau",
    "TooLargeError",
    "braids",
    "cache_clear",
    "cache_info",
    "count",
    "crossing_number",
    "distribution",
    "dual",
    "explain",
    "from_dot_bracket",
    "from_tableau",
    "genus",
    "kernel",
    "largest_crossing",
    "largest_nesting",
    "matchings",
    "nesting_number",
    "nonnesting_partitions",
    "number_of_crossings",
    "number_of_nestings",
    "omega",
    "paper",
    "partitions",
    "progress",
    "rank",
    "read",
    "sample",
    "sample_tableaux",
    "samples",
    "set_memory_budget",
    "shards",
    "sigma",
    "sigma_star",
    "to_braid",
    "to_dot_bracket",
    "to_partition",
    "to_svg",
    "to_tableau",
    "to_tikz",
    "transition_probabilities",
    "unrank",
]
