"""The law of the numbers of crossings and nestings, by following all walks at once.

Say that a step closes one of m open arcs, the one that it has just opened included, and that j of
them are younger than that arc. Then the arc crosses those j and nests in the other m − 1 − j, and
each pair of arcs is met once. So a polynomial that gives this choice the weight pʲ · q^(m − 1 − j)
counts the walks by their crossings and nestings. Two more variables count arcs and singletons.

If any arcs may cross and nest, a step may close any open arc that would not be too short. So a
state need only know how many are open. Under a bound on crossings or nestings it holds their
*word*, which lists the row of each in the tableau, and from which ``rules/words.py`` finds j. The
number of words grows exponentially, unless no two arcs may cross, or no two may nest.

Python has no fast polynomials, but it has fast long integers. So each variable is replaced by a
large power of 2. A polynomial is then one integer, in which the coefficients lie side by side, and
multiplying it by a weight is a shift.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache, partial
from itertools import product
from math import prod

from lazyncp.engine.counts.prediction import bits_of_total
from lazyncp.engine.rules import words
from lazyncp.engine.rules.automaton import Rules, Shape, Tag, additions
from lazyncp.engine.rules.bounds import fewest_steps
from lazyncp.engine.rules.words import Word
from lazyncp.support.caches import small_cache
from lazyncp.support.memory import Meter, bytes_of_list
from lazyncp.support.progress import track

FIELDS = "arcs", "singletons", "crossings", "nestings"

_BYTES_PER_STATE = 300  # in a layer, apart from its integer
_BYTES_OF_EXITS = 3000  # of one state
_HOPELESS = 2**60  # states; a prediction stops there

State = tuple[Tag, Word, bool]
"""The automaton's ``Tag``, the word, and whether the next vertex may be a counted singleton.

With no bound the rows do not matter, and the word has a 1 for each open arc.
"""

Step = tuple[bool, Sequence[int], Tag, Word, int]
"""``(opens, younger, tag, word, fewest)``: a kind of step, and the tag and the word after it.

``younger`` has the j of each arc that it may close, and is empty if it closes none. At least
``fewest`` steps must follow it.
"""

Exit = tuple[State, int, bool, Sequence[int], int]
"""``(target, fewest, opens, younger, others)``, where ``others`` is m − 1."""


def serves(rules: Rules, fields: Sequence[str]) -> bool:
    """Return whether ``law`` can find the joint law of these fields under these rules."""
    return set(fields) <= set(FIELDS) and (rules.double or "singletons" not in fields)


def law(
    rules: Rules, length: int, fields: Sequence[str], meter: Meter
) -> Iterator[tuple[tuple[int, ...], int]]:
    """Yield each tuple of values of these fields that occurs, with its number of walks.

    A first pass finds the total, which bounds every coefficient. A pass for each field then finds
    its largest value. In the last pass, each tuple of values has its own bytes in the integer.
    """
    steps = partial(_steps_within_bounds if rules.can_bind(length) else _free_steps, rules)
    by_singletons = "singletons" in fields
    # The passes share the exits of the states, for which they may use a quarter of their memory.
    exits = lru_cache(meter.limit // (4 * _BYTES_OF_EXITS))(partial(_exits, steps, by_singletons))

    def hold(size: int) -> None:
        meter.hold(size + _BYTES_OF_EXITS * exits.cache_info().currsize)

    def value_at(offsets: dict[str, int]) -> int:  # the offsets are in bytes
        shifts = [8 * offsets.get(field, 0) for field in FIELDS]
        return _evaluate(rules, (rules.start_tag, (), by_singletons), exits, length, shifts, hold)

    width = value_at({}).bit_length() // 8 + 1
    alone = [value_at({field: width}) for field in fields]
    sizes = [polynomial.bit_length() // (8 * width) + 1 for polynomial in alone]
    offsets = {field: width * prod(sizes[i + 1 :]) for i, field in enumerate(fields)}
    polynomial = value_at(offsets) if len(fields) > 1 else alone[0]
    exits.cache_clear()
    packed = polynomial.to_bytes(width * prod(sizes), "little")
    for values, start in zip(product(*map(range, sizes)), range(0, len(packed), width)):
        if walks := int.from_bytes(packed[start : start + width], "little"):
            yield values, walks


def _evaluate(
    rules: Rules,
    start: State,
    exits: Callable[[State], list[Exit]],
    length: int,
    shifts: Sequence[int],
    hold: Callable[[int], None],
) -> int:
    """Return the polynomial's value if the variable of each of the ``FIELDS`` is 2 to its shift."""
    per_arc, per_singleton, per_crossing, per_nesting = shifts
    layer = {start: 1}
    for left in track(reversed(range(length)), "counting", length):
        before, layer = layer, defaultdict(int)
        while before:  # each polynomial is freed as soon as it has been used
            state, ways = before.popitem()
            _, _, is_alone = state
            for target, fewest, opens, younger, others in exits(state):
                if fewest <= left:
                    shift = per_arc if opens else is_alone * per_singleton
                    if not younger:
                        layer[target] += ways << shift
                    for j in younger:
                        pairs = j * per_crossing + (others - j) * per_nesting
                        layer[target] += ways << shift + pairs
        hold(2 * (bytes_of_list(list(layer.values())) + _BYTES_PER_STATE * len(layer)))
    ends = ((is_alone, ways) for (tag, _, is_alone), ways in layer.items() if rules.accepts(tag))
    return sum(ways << is_alone * per_singleton for is_alone, ways in ends)


def _exits(
    steps: Callable[[Tag, Word], Iterator[Step]], by_singletons: bool, state: State
) -> list[Exit]:
    tag, word, _ = state
    return [
        ((to_tag, to_word, by_singletons and not younger), fewest, opens, younger, len(to_word))
        for opens, younger, to_tag, to_word, fewest in steps(tag, word)
    ]


def _free_steps(rules: Rules, tag: Tag, word: Word) -> Iterator[Step]:
    """Yield the steps of rules whose bounds cannot bind.

    As in ``chain.py``, an arc opens in row 1 and closes from row 2, so that the tag has the arcs
    that are too young to close.
    """
    young, _, _, _ = tag
    for opens, closes in product((False, True), repeat=2):
        m = len(word) + opens
        younger = range(len(young) + opens if rules.gap else 0, m if closes else 0)
        if (younger or not closes) and (after := rules.after(tag, (opens, 2 * closes))):
            yield opens, younger, after, (1,) * (m - closes), max(m - closes, opens * rules.gap)


def _steps_within_bounds(rules: Rules, tag: Tag, word: Word) -> Iterator[Step]:
    """Yield one step for each move that the rules allow."""
    for add, remove, after, fewest in _moves(rules, words.shape_of(word), tag):
        opened = (add, *word) if add else word
        if remove:
            closed, j = words.close(opened, remove)
            yield add > 0, (j,), after, closed, fewest
        else:
            yield add > 0, (), after, opened, fewest


@small_cache(4096)  # many words have the same shape
def _moves(rules: Rules, shape: Shape, tag: Tag) -> list[tuple[int, int, Tag, int]]:
    """Return the two rows of each move, the tag after it, and the fewest steps that must follow."""
    options = rules.options((shape, tag))
    return [(*move, after, fewest_steps(rules, (end, after))) for move, (end, after) in options]


def law_bytes(rules: Rules, length: int, fields: Sequence[str]) -> int:
    """Return about how many bytes ``law`` holds: its states, each with a count for every value.

    This is an estimate and no bound. It is meant to be too low, since the meter catches the rest.
    """
    has_words = rules.can_bind(length) and 1 not in (rules.rows, rules.columns)
    longest_word = rules.max_cells(max(length - rules.gap, 0))
    inner = max(length - 2 * rules.gap, 0)  # steps; a gap may leave no choice near the ends
    most = _most_values(rules, inner)
    values = prod(1 + most[field] for field in fields)
    # Each recent step may or may not have opened a young arc. 2^60 states are refused anyway.
    ages = 0 if rules.rows == 1 or rules.restricted else min(max(rules.gap - 1, 0), inner // 2, 60)
    states = (rules.max_cells(inner) // 4 + 1) << ages
    if has_words:  # they abound halfway, where each field has about a third of its values
        states += _number_of_words(rules, longest_word) // 3 ** len(fields)
    return states * (_BYTES_PER_STATE + values * max(bits_of_total(rules, inner), 8) // 8)


def _most_values(rules: Rules, length: int) -> dict[str, int]:
    """Return a low estimate of the largest value of each field."""
    if rules.quota is None:
        arcs = length // (2 - rules.double)
    else:
        arcs = min(max(rules.required_arcs(length) or 0, 0), length)
    pairs = arcs * max(rules.max_cells(length) - 1, 0) // 3  # an arc meets some of the open ones
    return {
        "arcs": arcs,
        "singletons": length,
        "crossings": pairs if rules.rows > 1 else 0,
        "nestings": pairs if rules.columns != 1 else 0,
    }


@small_cache(256)
def _number_of_words(rules: Rules, most: int) -> int:
    """Return how many words of up to so many arcs keep within the bounds, or a hopeless number."""
    by_shape: Counter[Shape] = Counter({(): 1})
    found = 1
    for _ in range(most):
        before, by_shape = by_shape, Counter()
        for shape, number in before.items():
            for row, larger in additions(shape, rules.rows, rules.columns):
                by_shape[larger] += number if row else 0
        by_shape = +by_shape
        if (found := found + by_shape.total()) >= _HOPELESS:
            break
    return found
