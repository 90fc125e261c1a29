from functools import cache

from lazyncp.engine.rules.automaton import NO_BOUND, Rules
from lazyncp.engine.rules.conditioned import Conditioned


def check_can_finish_is_exact(condition, n):
    """At every state that moves can reach, it says yes just if some moves reach an accepted end."""
    for rules in Conditioned(Rules(1), (condition,)), Conditioned(Rules(NO_BOUND), (condition,)):

        @cache
        def finishes(state, left, rules=rules):
            (shape, _), (note,) = state
            if left == 0:
                return not shape and condition.can_finish(note, 0)
            truth = sum(finishes(target, left - 1) for _, target in rules.options(state)) > 0
            assert condition.can_finish(note, left) == truth, (condition, state, left)
            return truth

        finishes(rules.start, n - 1)
