"""The plain counterparts of the tuned counts: defining recurrences, one layer at a time."""

from collections import Counter
from functools import cache

from lazyncp.rules.automaton import START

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
def completions(rules, left, state=START):
    """The walks of the automaton from a state back to the start, with no pruning but size."""
    if left == 0 or sum(state[0]) > left:
        return int(state == START)
    return sum(completions(rules, left - 1, target) for _, target in rules.options(state))


def walks(rules, left, state=START):
    """Those walks themselves, in rank order."""
    if left == 0:
        return [()] if state == START else []
    return [
        (move, *rest)
        for move, target in rules.options(state)
        if completions(rules, left - 1, target)
        for rest in walks(rules, left - 1, target)
    ]
