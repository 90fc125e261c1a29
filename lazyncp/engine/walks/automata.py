"""The few questions that a search asks of a family, answered for both kinds of rules.

The search does not look inside a state. So it serves plain ``Rules`` and rules with conditions
alike, through one of the two classes here.
"""

from collections.abc import Callable
from functools import partial

from lazyncp.engine.rules.automaton import Rules, State
from lazyncp.engine.rules.bounds import can_close_in_time, fewest_steps, most_steps
from lazyncp.engine.rules.conditioned import AnyRules, Conditioned, ConditionedState
from lazyncp.engine.work import Work

# The memory that a search takes for a state, as measured on CPython
BYTES_PER_STATE = 650
_BYTES_PER_ROW = 8  # of its shape
_BYTES_PER_YOUNG = 60  # for each young entry in its tag

_WORK_PER_ROW = Work(2)
"""A search hashes and sums each shape that it enters, and a shape may have a thousand rows."""

_WORK_PER_CONDITION = Work(1500)
"""For each state that it enters, a search also asks each condition for moves and ``can_finish``."""


def bytes_of_state(state: State) -> int:
    """Return the memory that a search takes for a state of plain rules."""
    shape, (young, _, _, _) = state
    return BYTES_PER_STATE + _BYTES_PER_ROW * len(shape) + _BYTES_PER_YOUNG * len(young)


class PlainAutomaton:
    """Answers the questions of a search for plain rules."""

    def __init__(self, rules: Rules) -> None:
        self._rules = rules
        self.start, self.options, self.bytes_of = rules.start, rules.options, bytes_of_state
        self.may_finish = partial(can_close_in_time, rules)
        """Tells whether a state is worth exploring, with so many steps left. See ``bounds.py``."""

    def steps_to_end(self, state: State) -> tuple[int, int]:
        """Return bounds on the fewest and the most steps from a state to the end of a walk."""
        return fewest_steps(self._rules, state), most_steps(self._rules, state)

    def is_final(self, state: State) -> bool:
        """Return whether a walk may end here: it has closed all arcs, and met all restrictions."""
        shape, tag = state
        return not shape and self._rules.accepts(tag)

    def work_of_entering(self, state: State) -> Work:
        """Return the work that this state adds to each step of a search that enters it."""
        shape, _ = state
        return Work(_WORK_PER_ROW * len(shape))


class ConditionedAutomaton:
    """Answers the same questions for rules with conditions."""

    def __init__(self, rules: Conditioned) -> None:
        self._rules, self._plain = rules, PlainAutomaton(rules.plain)
        self.start, self.options = rules.start, rules.options

    def bytes_of(self, state: ConditionedState) -> int:
        plain_state, notes = state
        of_notes = [each.bytes_of(note) for each, note in zip(self._rules.conditions, notes)]
        return bytes_of_state(plain_state) + sum(of_notes)

    def may_finish(
        self, state: ConditionedState, left: int, visit: Callable[[State], None]
    ) -> bool:
        plain_state, _ = state
        return self._rules.can_finish(state, left) and self._plain.may_finish(
            plain_state, left, visit
        )

    def steps_to_end(self, state: ConditionedState) -> tuple[int, int]:
        plain_state, _ = state
        return self._plain.steps_to_end(plain_state)

    def is_final(self, state: ConditionedState) -> bool:
        plain_state, _ = state
        return self._plain.is_final(plain_state) and self._rules.can_finish(state, 0)

    def work_of_entering(self, state: ConditionedState) -> Work:
        plain_state, notes = state
        return Work(self._plain.work_of_entering(plain_state) + _WORK_PER_CONDITION * len(notes))


def automaton_of(rules: AnyRules) -> PlainAutomaton | ConditionedAutomaton:
    """Return the object that answers a search's questions about these rules."""
    return ConditionedAutomaton(rules) if isinstance(rules, Conditioned) else PlainAutomaton(rules)
