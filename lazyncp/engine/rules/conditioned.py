"""Conditions: the way to give a family a new restriction.

The fields of ``Rules`` are what the formulas and the samplers understand, and no more may be added.
A method that checks for the restrictions that it cannot serve would overlook a new one, and would
answer for the wrong family.

So a new restriction is a *condition*: a second, small automaton that reads the same moves. Its
states are called *notes*. ``Conditioned`` runs the rules and their conditions side by side. It is
not a ``Rules``, so the type checker keeps it away from every method that expects those, and it
never shares a key in the memo with them. The search serves it, since that only asks for moves.

``lazyncp.engine.conditions`` has the conditions that the library offers, and
``docs/architecture.md`` shows how to write another. ``docs/engine-glossary.md`` defines words such
as *walk*, *step* and *move*.
"""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Sequence
from typing import Any, ClassVar, Generic, NamedTuple, TypeVar

from lazyncp.engine.rules.automaton import Move, Rules, State

Note = TypeVar("Note", bound=Hashable)


class Condition(ABC, Generic[Note]):
    """A restriction on walks, which remembers a *note* as it reads their moves.

    A subclass must be a frozen dataclass, since conditions are keys in the memo. Unlike named
    tuples, dataclasses of different types are never equal. A note may be any hashable value but
    None. A search visits each combination of a shape and a note, so fewer notes make it quicker.
    """

    decides_emptiness: ClassVar[bool] = False
    """True if ``can_finish`` says yes at the start only when there is a noncrossing member.

    A family with no other restriction then knows without a search whether it has a member. If this
    is False, the family searches for one, which is slower but always right.
    """

    @property
    @abstractmethod
    def start(self) -> Note:
        """The note before the first step."""

    @abstractmethod
    def after(self, note: Note, move: Move) -> Note | None:
        """Return the note after a move, or None if the condition forbids the move."""

    @abstractmethod
    def can_finish(self, note: Note, left: int) -> bool:
        """Return whether ``left`` more steps can meet this condition, taken alone.

        With 0 steps left, this decides whether a walk is a member. With more, it must never say no
        wrongly. It should not say yes wrongly either: the search then explores dead ends, and there
        may be so many that it does not find even the first member.
        """

    @abstractmethod
    def fault(self, diagram: Any) -> str:
        """Return why a ``Partition`` or ``Braid`` fails the condition, for the error of ``rank``.

        This is called only for a diagram whose walk does fail it.
        """

    @abstractmethod
    def bytes_of(self, note: Note) -> int:
        """Return about how much memory a note holds, so that a search keeps to the budget."""

    def fewest_states(self, rules: Rules, steps: int) -> int:
        """Return a low estimate of how many states the walks pass in their last ``steps`` steps.

        This serves to refuse a hopeless request at once, since a search must visit all those
        states. Of several conditions the least estimate counts, because one strict condition can
        leave very few walks. So the default of 0 turns such refusals off for the whole family, and
        a hopeless search then runs until it has filled the memory budget.
        """
        return 0

    def accepts(self, walk: Sequence[Move]) -> bool:
        """Return whether a whole walk meets the condition."""
        note = self.start
        for move in walk:
            if (following := self.after(note, move)) is None:
                return False
            note = following
        return self.can_finish(note, 0)


ConditionedState = tuple[State, tuple[Any, ...]]
"""A state of the plain rules, and the note of each condition."""


class Conditioned(NamedTuple):
    """The walks of some rules that also meet one or more conditions."""

    plain: Rules
    """The rules alone. A count or a sample for them is one for another, larger family."""
    conditions: tuple[Condition[Any], ...]

    @property
    def start(self) -> ConditionedState:
        """The state in which every walk begins."""
        return self.plain.start, tuple([condition.start for condition in self.conditions])

    def options(self, state: ConditionedState) -> list[tuple[Move, ConditionedState]]:
        """Return the moves out of a state and where they lead, in the order of the plain rules."""
        (plain_state, notes), found = state, []
        for move, target in self.plain.options(plain_state):
            following = [each.after(note, move) for each, note in zip(self.conditions, notes)]
            if None not in following:
                found.append((move, (target, tuple(following))))
        return found

    def accepts(self, walk: Sequence[Move]) -> bool:
        """Return whether a walk that keeps within the bounds also meets all the restrictions."""
        tag = self.plain.follow(self.plain.start_tag, walk)
        obeys_rules = tag is not None and self.plain.accepts(tag)
        return obeys_rules and all(condition.accepts(walk) for condition in self.conditions)

    def can_finish(self, state: ConditionedState, left: int) -> bool:
        """Return whether each condition, taken alone, can be met in ``left`` more steps."""
        _, notes = state
        return all(each.can_finish(note, left) for each, note in zip(self.conditions, notes))


AnyRules = Rules | Conditioned

AnyState = Any
"""A state of either kind of rules, in code that only passes it on."""


def plain_part(rules: AnyRules) -> Rules:
    """Return the rules without their conditions, if they have any."""
    return rules.plain if isinstance(rules, Conditioned) else rules


def conditions_of(rules: AnyRules) -> tuple[Condition[Any], ...]:
    """Return the conditions of the rules. Plain rules have none."""
    return rules.conditions if isinstance(rules, Conditioned) else ()


def with_condition(rules: AnyRules, condition: Condition[Any]) -> Conditioned:
    """Return the rules for the walks that obey these rules, and also meet the condition."""
    return Conditioned(plain_part(rules), (*conditions_of(rules), condition))
