"""The plain counterparts of the tuned counts: defining recurrences, one layer at a time."""

import gc
import random
import tracemalloc
from collections import Counter
from functools import cache
from itertools import product

from lazyncp.engine.counts.layers import exact
from lazyncp.engine.rules.automaton import Rules
from lazyncp.support.memory import Meter

METER = Meter("a test", 2**30, 2**30, make_room=lambda size: None, record_counts=lambda n: None)

ALL_RULES = [
    Rules(rows, gap, idle, double)
    for rows, gap, idle, double in product([1, 2, 3], range(6), [True, False], [True, False])
    if (gap or double) and (idle or not double or gap < 2)
]
RESTRICTED_RULES = [
    *(
        Rules(rows, gap, columns=columns, rests=rests, singletons=singletons)
        for rows, gap in [(1, 0), (2, 0), (2, 2), (3, 3)]
        for columns, rests, singletons in [
            (2, None, None),
            (None, 3, None),
            (1, 4, 0),
            (3, None, 0),
        ]
    ),
    Rules(2, 3, double=False, columns=1, arcs=4),
    Rules(2, 4, idle=False, double=False, columns=2),
    Rules(2, 1, idle=False, columns=1, arcs=7),
    Rules(1, 2, double=False, arcs=3),
]

ADD = [(0, 0), (1, 0), (0, 1)]
REMOVE = [(0, 0), (-1, 0), (0, -1)]
HEXAGON = [(1, 0), (-1, 0), (0, 1), (0, -1), (1, -1), (-1, 1)]


def spread(layer, steps, inside=lambda x, y: True):
    following = Counter()
    for (x, y), ways in layer.items():
        for dx, dy in steps:
            if inside(x + dx, y + dy):
                following[x + dx, y + dy] += ways
    return following


@cache
def free_layer(rows, idles, n):
    """c(n; x, y) for all x and y."""
    if n == 0:
        return Counter({(0, 0): 1})
    moving = HEXAGON if rows == 2 else HEXAGON[:2]
    return spread(free_layer(rows, idles, n - 1), moving + [(0, 0)] * idles)


def in_chamber(i, j):
    return i > j >= 0


@cache
def half_step_layer(s, *, add_first, inside=in_chamber):
    """The paper's ω (or σ, if adding comes first) for all i and j."""
    if s == 0:
        return Counter({(1, 0): 1})
    before = half_step_layer(s - 1, add_first=add_first, inside=inside)
    return spread(before, ADD if s % 2 == add_first else REMOVE, inside)


@cache
def loop_free_layer(s):
    """The paper's σ* for all i and j."""
    if s == 0:
        return Counter({(1, 0): 1})
    if s % 2:
        return spread(loop_free_layer(s - 1), ADD, in_chamber)
    return spread(loop_free_layer(s - 1), REMOVE, in_chamber) - loop_free_layer(s - 2)


@cache
def completions(rules, left, state=None):
    """The walks of the automaton from a state to the end, with no pruning but size."""
    shape, tag = state = state or rules.start
    if left == 0 or sum(shape) > left:
        return int(not shape and rules.accepts(tag))
    return sum(completions(rules, left - 1, target) for _, target in rules.options(state))


def walks(rules, left, state=None):
    """Those walks themselves, in rank order."""
    if left == 0:
        return [()] * completions(rules, 0, state)
    return [
        (move, *rest)
        for move, target in rules.options(state or rules.start)
        if completions(rules, left - 1, target)
        for rest in walks(rules, left - 1, target)
    ]


def plain_totals(rules, length):
    return [completions(rules, n) for n in range(length + 1)]


def check_along_random_paths(branches, rules, length, paths):
    rng = random.Random(1)
    for _ in range(paths if completions(rules, length) else 0):
        state = rules.start
        for left in range(length, 0, -1):
            plain = [(m, s, completions(rules, left - 1, s)) for m, s in rules.options(state)]
            found = list(branches(left, state))
            assert [(m, number) for m, _, number in found] == [(m, n) for m, _, n in plain]
            alive = [branch for branch in found if branch[2]]
            assert alive == [branch for branch in plain if branch[2]]
            _, state, _ = rng.choice(alive)


def peak_of(work):
    gc.collect()  # this also empties the free lists, whose reuse is not traced
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def layered_totals(rules, length, meter=METER):
    """The totals by exact layers, whichever method would be chosen."""
    return (total for (total,) in exact.totals_from(rules, [rules.start_tag], length, meter))
