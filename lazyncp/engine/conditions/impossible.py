"""The condition that no walk meets."""

from collections.abc import Sequence
from dataclasses import dataclass

from lazyncp.engine.rules.automaton import Move
from lazyncp.engine.rules.conditioned import Condition


@dataclass(frozen=True)
class Impossible(Condition[tuple[()]]):
    """Makes a family empty, because its keywords contradict each other."""

    reason: str

    start = ()

    def after(self, note: tuple[()], move: Move) -> None:
        return None

    def can_finish(self, note: tuple[()], left: int) -> bool:
        return False

    def fault(self, blocks: Sequence[Sequence[int]]) -> str:
        return f"the family is empty, since {self.reason}"

    def bytes_of(self, note: tuple[()]) -> int:
        return 0
