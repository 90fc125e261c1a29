"""The paper's Markov process on shapes: its runs, and its transition probabilities.

The tableau of a uniform member is a run of this process. The probability of the next shape is its
share of the walks that finish from the present one. The engine counts whole steps, each of which is
two half-steps of the tableau, so this module adds up the steps that agree in the half-step asked
for.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import SupportsIndex

from toolz import unique

from lazyncp import engine
from lazyncp.diagrams.forms import D
from lazyncp.diagrams.tableau import Tableau, as_shape, changed, elementary_move
from lazyncp.engine.rules.automaton import BLANK, Rules, Shape, additions, removals
from lazyncp.engine.rules.conditioned import plain_part
from lazyncp.families.family import Family, is_slice, model_of
from lazyncp.families.model import Model
from lazyncp.families.sampling import samples
from lazyncp.support.checks import integer
from lazyncp.support.digits import brief
from lazyncp.support.randomness import Rng

Law = dict[Shape, Fraction]


def sample_tableaux(
    family: Family[D], *, rng: Rng = None, method: engine.Method = "auto"
) -> Iterator[Tableau[D]]:
    """Return an endless generator of the tableaux of uniform members: runs of the paper's process.

    This equals ``map(to_tableau, samples(family, rng=rng, method=method))``. See ``samples`` for
    the arguments and the errors.

    >>> from lazyncp import partitions
    >>> len(next(sample_tableaux(partitions(5), rng=1)))
    11
    """
    return (Tableau(member) for member in samples(family, rng=rng, method=method))


def transition_probabilities(
    family: Family[D],
    shape: Iterable[SupportsIndex],
    step: SupportsIndex,
    *,
    previous: Iterable[SupportsIndex] | None = None,
) -> Law:
    """Return the law of ``tableau[step + 1]`` for a uniform member with ``tableau[step] == shape``.

    A shape is given by its row lengths, and the law maps each next shape to a ``Fraction``.
    ``partitions(n)`` gives the paper's Algorithm 1, and ``braids(n - 1, loops=False)`` its
    Algorithm 2. Where the law also depends on ``tableau[step - 1]``, give that as ``previous``.

    ``ValueError`` is raised if the family has no process on shapes alone, if no member has this
    shape at this step after ``previous``, or if ``previous`` is needed and missing.

    >>> from lazyncp import partitions
    >>> transition_probabilities(partitions(4), (), 1)
    {(): Fraction(1, 3), (1,): Fraction(2, 3)}
    """
    model = model_of(family)
    if is_slice(family) or not _has_process(model):
        raise ValueError(
            f"{family} has no process on shapes alone: that needs whole partitions with "
            "regular 1 or 2, braids, or matchings with regular 1, and with no restriction but "
            "max_nesting"
        )
    here, step = as_shape(shape), integer(step, "step", least=0)
    before = None if previous is None else as_shape(previous)
    if step >= 2 * model.n:
        raise ValueError(f"step must be less than 2n = {brief(2 * model.n)}, not {brief(step)}")

    half_steps = step - model.form.shift
    is_possible = bool(family) and (
        before is None or any(here in law for law in _laws(model, before, None, half_steps - 1))
    )
    laws = _laws(model, here, before, half_steps) if is_possible else []
    if not laws:
        origin = "" if before is None else f" after {brief(before)}"
        raise ValueError(f"no member of {family} has {brief(here)}{origin} at step {step}")
    if any(law != laws[0] for law in laws):
        raise ValueError(f"the law at step {step} depends on the shape before; pass previous=")
    return laws[0]


def _has_process(model: Model[D]) -> bool:
    """Return whether the shapes alone tell how a walk may go on, so that its states need no tag."""
    rules = model.rules
    if not isinstance(rules, Rules) or model.form.conjugated:
        return False
    return rules.gap <= 1 and rules.quota is None and rules.singletons is None


def _laws(model: Model[D], here: Shape, before: Shape | None, half_steps: int) -> list[Law]:
    """Return the law after so many half-steps, once for each shape that can come before."""
    taken, midway = divmod(half_steps, 2)
    if not 0 <= taken < model.length:  # a partition rests in its first and last half-step
        return [] if here else [{(): Fraction(1)}]
    branches, rules = engine.exact_counts(model.walks).branches, plain_part(model.rules)
    if not midway:
        histories = [[(middle, walks) for middle, _, walks in _moves(model, branches, here, taken)]]
    else:
        nearby = unique(shape for _, shape in (*removals(here), *additions(here, rules.rows)))
        histories = [
            [
                (end, walks)
                for mid, end, walks in _moves(model, branches, start, taken)
                if mid == here
            ]
            for start in nearby
            if before in (None, start)
        ]
    return [_normalized(weights) for weights in histories if weights]


def _moves(
    model: Model[D], branches: engine.Branches, start: Shape, taken: int
) -> Iterator[tuple[Shape, Shape, int]]:
    """Yield the middle shape, end and completions of each step that members take from ``start``."""
    rules, left, state = plain_part(model.rules), model.length - taken, (start, BLANK)
    if len(start) > rules.rows or sum(start) > min(taken, left):
        return
    if rules.columns is not None and sum(start[:1]) > rules.columns:
        return
    if taken and not any(walks for _, _, walks in branches(taken, state)):  # walks are reversible
        return
    for move, target, walks in branches(left, state):
        if walks:
            (first, _), (end, _) = move if model.form.shift else elementary_move(move), target
            yield changed(start, first), end, walks


def _normalized(weights: list[tuple[Shape, int]]) -> Law:
    """Return each shape's share of the weights."""
    totals: Counter[Shape] = Counter()
    for shape, walks in weights:
        totals[shape] += walks
    return {shape: Fraction(walks, totals.total()) for shape, walks in totals.items()}
