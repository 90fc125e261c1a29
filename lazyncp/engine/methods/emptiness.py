"""Whether a family has any member, which its model asks before it calls any verb.

Arithmetic nearly always tells. For a tight family only a search does, and that may take seconds and
still fail. So the question comes in three strengths: by arithmetic alone, with a quick search, and
with a long one. A request that will be refused anyway need not wait for the last.
"""

from contextlib import suppress

from lazyncp.engine.memo import searches
from lazyncp.engine.methods.conditioned import serving
from lazyncp.engine.methods.plan import AnyWalks, ConditionedWalks, Walks
from lazyncp.engine.rules import existence
from lazyncp.engine.walks.search import Search
from lazyncp.engine.work import Work
from lazyncp.support import limits
from lazyncp.support.limits import GaveUp, TooLargeError

_QUICK_VISITS = existence.MOST_VISITS // 30
"""The effort of the quick search for plain rules: a few tenths of a second at most."""

_LONG_SEARCH = Work(40 * searches.SHORT_SEARCH)
"""The work of the long search for rules with conditions, beside one walk: a few seconds."""

_STEPS_TRIED = 10
"""The long search may also try about so many states for each step of the walk that it finds."""


def is_empty_by_arithmetic(walks: AnyWalks) -> bool:
    """Return whether arithmetic alone shows that there is no walk."""
    if isinstance(walks, Walks):
        return existence.is_impossible(walks.rules.on_arcs(walks.length), walks.length)
    limits.DIAGRAM.check(walks.n)  # a condition may need memory in proportion to n
    return not walks.rules.can_finish(walks.rules.start, walks.length)


def has_walks_quickly(walks: AnyWalks) -> bool | None:
    """Return whether there is a walk, or None if a few tenths of a second do not tell."""
    if isinstance(walks, Walks):
        with suppress(TooLargeError):
            return existence.has_walks(walks.rules, walks.length, _QUICK_VISITS)
    elif is_empty_by_arithmetic(walks):
        return False
    elif _has_one_deciding_condition(walks):
        return True
    elif matchings := serving.as_matchings(walks):
        return has_walks_quickly(matchings)
    with suppress(GaveUp):  # this search knows the steps that are left, so it suits long arcs
        return _finds_a_walk(walks, searches.SHORT_SEARCH)
    return None


def has_walks_slowly(walks: AnyWalks) -> bool:
    """Return whether there is a walk, after ``has_walks_quickly`` could not tell.

    Raise ``TooLargeError`` if a few seconds do not tell either.
    """
    if isinstance(walks, Walks):
        return existence.has_walks(walks.rules, walks.length)
    if matchings := serving.as_matchings(walks):
        return has_walks_slowly(matchings)
    limits.ENUMERATE.check(walks.n)
    work = Work(_LONG_SEARCH + _STEPS_TRIED * searches.ONE_STEP * walks.length)
    with suppress(GaveUp):
        return _finds_a_walk(walks, work)
    raise TooLargeError(existence.TOO_TIGHT)


def has_walks(walks: AnyWalks) -> bool:
    """Return whether there is a walk, with as much effort as that takes."""
    known = has_walks_quickly(walks)
    return has_walks_slowly(walks) if known is None else known


def _has_one_deciding_condition(walks: ConditionedWalks) -> bool:
    """Return whether one condition is the only restriction, and knows if it can be met."""
    (condition, *others), plain = walks.rules.conditions, walks.rules.plain
    return condition.decides_emptiness and not others and serving.has_only_k(plain)


def _finds_a_walk(walks: AnyWalks, work: Work) -> bool:
    """Search for the first walk. Raise ``GaveUp`` if that takes more than so much work."""
    if not searches.can_finish_a_walk(work, walks.length):
        raise GaveUp
    return searches.ask(walks.rules, walks.length, False, work, Search.walk_at, 0) is not None
