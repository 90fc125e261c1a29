"""The walk at any index, by a depth-first search that counts only the walks before it.

A *walk* stands for one member of a family. It is a sequence of *moves* from *state* to state, which
the family's rules allow; ``docs/engine-glossary.md`` has these words.

The *completions* of a state are the walks that lead from it to the end in a given number of steps.
The search tries the moves of each state in rank order, or in reverse. Once it has tried them all,
it knows the completions of that state, and from then on passes over all of them at once. A dead
end, from which no walk finishes, is simply a state with 0 completions.

So the search for index i follows the first walk to its end, and then explores only as many of its
last steps as it takes to find i more walks. Its cost depends on the digits of i, and only linearly
on the length. Iteration uses this search, and so do indices and ranks with few digits.
"""

from collections.abc import Callable, Iterator, Sequence, Sized
from itertools import repeat
from math import inf

from lazyncp.engine.rules.automaton import Move, State
from lazyncp.engine.rules.conditioned import AnyRules, AnyState
from lazyncp.engine.walks.automata import automaton_of, bytes_of_state
from lazyncp.engine.work import UNLIMITED, Work, work_to_build
from lazyncp.support.limits import GaveUp
from lazyncp.support.progress import track

# The memory of a search beside its states, as measured on CPython
_BYTES_PER_EXIT = 70
_BYTES_PER_COUNT = 100
_BYTES_PER_FRAME = 250

_BYTES_PER_REPORT = 2**20  # a search reports its size each time that it has grown by this much

_WORK_PER_COUNT = work_to_build(_BYTES_PER_COUNT)
_WORK_PER_EXIT = Work(15)  # of looking at one exit again, for another number of steps left

Node = tuple[AnyState, int, int, dict[int, int]]
"""What a search knows of a state: ``(state, fewest, most, counts)``.

A walk needs at least ``fewest`` steps from the state to the end, and can take at most ``most``.
``counts`` has the completions that are known so far, by the number of steps left. This and the next
two types are plain tuples, which the hot loop unpacks faster than named ones.
"""

Exit = tuple[Move, Node]
"""A move out of a state, and the node that it leads to."""

Frame = tuple[Sequence[Exit], Iterator[Exit], dict[int, int], int]
"""A state on the path of a search: ``(exits, untried, counts, before)``.

``untried`` yields the exits that the search has yet to take. ``counts`` is that of the state's
node. ``before`` is the number of walks that the search had passed when it entered the state.
"""


class Completions:
    """The states and completions that searches have found, in either direction.

    As they pile up, ``report`` is called with their size in bytes, and may raise an error.
    ``GaveUp`` is raised once the searches have done more than so much ``work``.
    """

    def __init__(
        self, rules: AnyRules, report: Callable[[int], None], work: Work = UNLIMITED
    ) -> None:
        self.automaton, self._report = automaton_of(rules), report
        self.work_left: float = work
        self.forget()

    def forget(self) -> None:
        """Drop all that is known. A running search can go on, since it holds the nodes it needs."""
        self._nodes: dict[AnyState, Node] = {}
        self._exits: dict[AnyState, tuple[list[Exit], Work]] = {}
        """The exits of each explored state, and the work of entering that state once more."""
        self.size = self._reported = 0

    def node(self, state: AnyState) -> Node:
        """Return the one node of a state."""
        if (node := self._nodes.get(state)) is None:
            automaton = self.automaton
            fewest, most = automaton.steps_to_end(state)
            counts = {} if fewest else {0: int(automaton.is_final(state))}
            node = self._nodes[state] = state, fewest, most, counts
            size = automaton.bytes_of(state)
            self.record(size, work_to_build(size))
        return node

    def exits(self, state: AnyState) -> list[Exit]:
        """Return the exits of a state in rank order, and record the work of entering it."""
        exits, work = self._exits.get(state) or self._explore(state)
        self.work_left -= work
        return exits

    def _explore(self, state: AnyState) -> tuple[list[Exit], Work]:
        """Find the exits of a state, and remember them."""
        automaton = self.automaton
        exits = [(move, self.node(target)) for move, target in automaton.options(state)]
        found = self._exits[state] = exits, automaton.work_of_entering(state)
        # Each target had to be made, even if it was known. That is a quarter of a new node.
        size, discarded = _BYTES_PER_EXIT * len(exits), automaton.bytes_of(state) * len(exits) // 4
        self.record(size, work_to_build(size + discarded))
        return found

    def known_exits(self, state: AnyState) -> list[Exit]:
        """Return the exits of a state that a search has explored. This changes nothing."""
        exits, _ = self._exits[state]
        return exits

    def visit(self, state: State) -> None:
        """Record the work of looking at a state that is not kept."""
        self.record(0, work_to_build(bytes_of_state(state)))

    def record(self, size: int, work: float) -> None:
        """Record that the search holds ``size`` more bytes, and has done so much more work."""
        self.size += size
        self.work_left -= work
        if self.work_left < 0:
            raise GaveUp
        if self.size > self._reported + _BYTES_PER_REPORT:
            self._reported = self.size
            self._report(self.size)


class Search:
    """A place among the walks of ``length`` steps from ``start``, which moves to any index.

    The walks are in rank order, or in reverse with ``backward``. ``first`` may give the first few
    moves of a walk. The search then starts at the walks that begin so, and can only move forward.
    """

    def __init__(
        self,
        known: Completions,
        length: int,
        *,
        backward: bool,
        start: AnyState = None,
        first: Sequence[Move] = (),
    ) -> None:
        self.known, self._length = known, length
        self._in_order: Callable[[Sequence[Exit]], Iterator[Exit]] = reversed if backward else iter
        self._passed = 0  # the number of walks before the present place
        # The stack begins with a dummy move into the start, so path[0] is no part of a walk.
        self._path = [(0, 0), *first]
        self._stack: list[Frame] = []
        exits = [((0, 0), known.node(start or known.automaton.start))]
        for move in first:
            # Enter the state as if the search had already passed all its exits before ``move``.
            # It has not counted their walks, so its count for the state will be too low. That count
            # therefore goes into a dictionary that nobody reads, and not into the state's node.
            untried = self._in_order(exits)
            _, (state, _, _, _) = next(untried)
            self._stack.append((exits, untried, {}, 0))
            exits = known.exits(state)
            place = [option for option, _ in exits].index(move)
            exits = exits[: place + 1] if backward else exits[place:]
        self._stack.append((exits, self._in_order(exits), {}, 0))

    @property
    def size(self) -> int:
        """The bytes that the search holds."""
        return self.known.size + _BYTES_PER_FRAME * self._length

    def walk_at(self, index: float) -> list[Move] | None:
        """Return the walk with this index, or None if there is none. The index may be ``inf``.

        >>> from lazyncp.engine.rules.automaton import Rules
        >>> search = Search(Completions(Rules(rows=1), report=print), 2, backward=False)
        >>> search.walk_at(2), search.walk_at(9), search.count_up_to(9)
        ([(1, 0), (0, 1)], None, 5)
        """
        stack = self._stack
        # Go back to the last state that the search entered before it had passed the index.
        exits, _, completions, before = stack[-1]
        while before > index:
            stack.pop()
            exits, _, completions, before = stack[-1]
        stack[-1], self._passed = (exits, self._in_order(exits), completions, before), before
        return self._path[1:] if self._advance(index, 0) else None

    def count_up_to(self, cap: float) -> int:
        """Return the number of walks, or ``cap`` if there are more."""
        self.walk_at(cap)
        return self._passed

    def index_of(self, walk: Sequence[Move]) -> int:
        """Return the index of a walk: the completions of all moves that come before its own."""
        known, state, passed = self.known, self.known.automaton.start, 0
        for left, taken in zip(reversed(range(len(walk))), walk):
            exits = self._in_order(known.exits(state))
            for move, (state, fewest, most, counts) in exits:
                if move == taken:
                    break
                if left in counts:
                    passed += counts[left]
                elif fewest <= left <= most:
                    passed += Search(known, left, backward=False, start=state).count_up_to(inf)
        return passed

    def walks(self) -> Iterator[tuple[Move, ...]]:
        """Yield the walks in turn."""
        return (tuple(walk) for walk, _ in self.beginnings(0, lambda state: [()]))

    def beginnings(
        self, stop: int, endings: Callable[[AnyState], Sized]
    ) -> Iterator[tuple[list[Move], AnyState]]:
        """Yield each way to begin a walk that has ``stop`` steps left, and the state reached.

        ``endings`` lists the completions of such a state.
        """
        while state := self._advance(self._passed, stop):
            if number := len(endings(state)):
                yield self._path[1:], state
                self._passed += number

    def _advance(self, index: float, stop: int) -> AnyState | None:
        """Move forward to the walk with this index, and follow it until ``stop`` steps are left.

        Return the state that it has then reached, or None if the walks run out first.
        """
        stack, path, known, passed = self._stack, self._path, self.known, self._passed
        left = self._length + 1 - len(stack)  # after the next move
        del path[len(stack) - 1 :]
        for _ in track(repeat(None), "searching"):
            exits, untried, completions, before = stack[-1]
            # Skip each exit whose walks are counted already and all come before the index.
            for move, (state, fewest, most, counts) in untried:  # noqa: B007
                if fewest <= left <= most:
                    if (walks := counts.get(left)) is None or passed + walks > index:
                        break
                    passed += walks
            else:  # no exit is left, so the completions of this state are now known
                if len(stack) == 1:
                    break
                completions[left := left + 1] = passed - before
                stack.pop()
                path.pop()
                known.record(_BYTES_PER_COUNT, _WORK_PER_COUNT + _WORK_PER_EXIT * len(exits))
                continue
            path.append(move)
            if left == stop:
                self._passed = passed
                return state
            is_possible = walks or known.automaton.may_finish(state, left, known.visit)
            exits = known.exits(state) if is_possible else []
            stack.append((exits, self._in_order(exits), counts, passed))
            left -= 1
        self._passed = passed
        return None
