"""The rules for the keywords of ``partitions`` that are about its blocks.

Two restrictions that can each be met may be impossible together. For example,
``allowed_sizes={1, 3}`` and ``singletons=False`` leave only blocks of three, and no such blocks add
up to 61 elements. If the search met the two as separate things, it would explore exponentially many
dead ends. So this module first *folds* the keywords together: it settles what arithmetic can, and
hands the rest to as few conditions as possible.

A condition that knows nothing of these keywords does not belong here. Add it to the result of
``folded`` by ``with_condition``, as ``docs/architecture.md`` shows.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

from lazyncp.engine.conditions.extremes import Extremes
from lazyncp.engine.conditions.impossible import Impossible
from lazyncp.engine.conditions.sizes import AllowedSizes, GivenSizes
from lazyncp.engine.rules.automaton import Rules
from lazyncp.engine.rules.conditioned import AnyRules, Condition, Conditioned
from lazyncp.families.keywords import Sizes, compact
from lazyncp.support.digits import brief
from lazyncp.support.ranges import length_of


class BlockKeywords(NamedTuple):
    """The checked values of the keywords. None stands for one that is not given."""

    blocks: int | None
    singletons: bool
    minima: tuple[int, ...] | None = None
    maxima: tuple[int, ...] | None = None
    allowed_sizes: Sizes | None = None
    block_sizes: tuple[int, ...] | None = None


_DEFAULTS = BlockKeywords(blocks=None, singletons=True)


def folded(rules: Rules, n: int, keywords: BlockKeywords) -> AnyRules:
    """Return the rules for the partitions of 1..n that obey ``rules`` and the keywords."""
    if keywords == _DEFAULTS:  # the usual call, which a loop over n should not have to wait for
        return rules
    if n == 0:  # the empty partition has no block, so only ``blocks`` can exclude it
        return rules._replace(rests=keywords.blocks)
    merged = _merged(keywords)
    if conditions := list(_conditions(rules, n, merged)):
        # Each condition either enforces ``blocks`` and ``singletons``, or fixes so much that they
        # follow. In the second case, a keyword that says otherwise is a contradiction.
        return Conditioned(rules, (*conditions, *map(Impossible, _contradictions(keywords))))
    # Every block but the last ends at a step that adds no cell, which is a rest.
    rests = None if merged.blocks is None else merged.blocks - 1
    return rules._replace(rests=rests, singletons=None if merged.singletons else 0)


def _merged(keywords: BlockKeywords) -> BlockKeywords:
    """Return the keywords with what they imply for each other filled in.

    ``blocks`` is set if any keyword fixes the number of blocks. If several disagree, it is the
    first of their numbers. If ``singletons`` or ``allowed_sizes`` forbids the size 1, then both do.
    """
    blocks = next(iter(_numbers_of_blocks(keywords).values()), None)
    merged, allowed = keywords._replace(blocks=blocks), keywords.allowed_sizes
    if allowed is None or (keywords.singletons and 1 in allowed):
        return merged
    larger = compact(allowed[1:]) if 1 in allowed else allowed
    return merged._replace(singletons=False, allowed_sizes=larger)


def _conditions(rules: Rules, n: int, merged: BlockKeywords) -> Iterator[Condition[Any]]:
    """Yield the conditions that the merged keywords need. Sizes that exclude nothing need none."""
    blocks, singletons, minima, maxima, allowed, given = merged
    if minima is not None or maxima is not None:
        yield Extremes(n, minima, maxima, singletons)
    if given is not None:
        yield GivenSizes(given)
    elif allowed is not None:
        possible = _possible_sizes(rules, n, blocks, singletons)
        if not _allows_all(allowed, possible):
            yield AllowedSizes(n, allowed, blocks) if allowed else Impossible("no size is allowed")


def _numbers_of_blocks(keywords: BlockKeywords) -> dict[str, int]:
    """Return the number of blocks that each keyword demands, for those that demand one."""
    numbers = {} if keywords.blocks is None else {"blocks": keywords.blocks}
    for name in "minima", "maxima", "block_sizes":
        if (collection := getattr(keywords, name)) is not None:
            numbers[name] = len(collection)
    return numbers


def _contradictions(keywords: BlockKeywords) -> Iterator[str]:
    """Yield each reason why no partition can obey all the keywords, as the user gave them."""
    numbers, allowed = _numbers_of_blocks(keywords), keywords.allowed_sizes
    if len(set(numbers.values())) > 1:
        demands = ", ".join(f"{brief(number)} by {name}" for name, number in numbers.items())
        yield f"it needs different numbers of blocks: {demands}"
    for size in set(keywords.block_sizes or ()):
        if (size == 1 and not keywords.singletons) or (allowed is not None and size not in allowed):
            yield f"block_sizes has the forbidden size {size}"


def _possible_sizes(rules: Rules, n: int, blocks: int | None, singletons: bool) -> range:
    """Return a range that holds every size that a block can have, whatever sizes are allowed."""
    least = 1 if singletons else 2
    most = (n - 1) // (rules.gap + 1) + 1  # its elements are at least gap + 1 apart
    if blocks:
        most = min(most, n - (blocks - 1) * least)
    return range(least, most + 1)


def _allows_all(allowed: Sizes, possible: range) -> bool:
    """Return whether all the possible sizes are allowed.

    ``allowed`` must be ascending, with no size below ``possible[0]``. The largest possible size
    then stands at the same index in both sequences exactly if no size up to it is missing.
    """
    if not possible:
        return True
    last = length_of(possible) - 1
    return tuple(allowed[last : last + 1]) == (possible[-1],)
