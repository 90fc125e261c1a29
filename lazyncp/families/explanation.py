"""The public function ``explain``, which says whether the verbs will work on a family."""

from collections.abc import Iterator
from typing import Any

from lazyncp import engine
from lazyncp.families.family import Family, model_of, whole
from lazyncp.families.question import Question
from lazyncp.support import limits
from lazyncp.support.memory import in_units


def explain(family: Family[Any], statistic: Any = None) -> str:
    """Return a few lines that say which calls will work on a family, and how, without making them.

    There is a line for ``count``, for ``sample``, for a *deep rank*, which is a rank or an index
    far from both ends of the family, and for iteration. Each begins with a verdict. It goes on with
    the method, or with the reason for a refusal. For a slice, these lines describe the whole
    family.

    >>> from lazyncp import partitions
    >>> print(explain(partitions(2000, k=4)))
    partitions(2000, k=4, regular=1)
      count: refused, since it would need ... GiB or more
      sample: should work, by the sampler "halves", in ... MiB or more
      deep rank: refused, since it would need ... TiB or more
      iteration, and ranks near either end: may work, by a search, ...
      The memory budget is 1 GiB.

    These are the verdicts. None is about time, and their wording may change between releases.

    works
        The method needs little memory.
    should work
        The predicted memory fits the budget. Predictions tend to be too low, so a call that comes
        near the budget can still be refused.
    may work
        ``explain`` cannot know. The method is a search, whose memory cannot be predicted. Or it
        depends on chance, or on a number of members that would take long to find.
    refused
        The call raises ``TooLargeError``. If the line says "refused unless the family is tiny", a
        short search is tried first, which succeeds if there are very few members.

    If arithmetic shows that the family is empty, one line says so in place of the verdicts.

    With a ``statistic``, as ``distribution`` takes it, there is one more line for its law. Some
    laws must be *tallied*, by listing every member. That is refused above 10⁹ members, and takes
    hours near that number. So ``explain`` gives the number of members if it can find it quickly.

    >>> print(explain(partitions(30), "blocks"))
    partitions(30, k=3, regular=1)
      distribution: should work, by a table of counts, in ... or more
      count: works, by a formula
    ...
    >>> print(explain(partitions(12), "genus"))
    partitions(12, k=3, regular=1)
      distribution: works, by a tally of 2,877,834 members
    ...

    Anything but a family raises ``TypeError``, and a faulty statistic raises the errors of
    ``distribution``.
    """
    walks = model_of(family).walks
    law = None if statistic is None else Question(family, statistic)
    if walks.n <= limits.DIAGRAM.most and engine.is_empty_by_arithmetic(walks):
        lines = ["The family is empty, so its count is 0, and it has no sample and no rank."]
    else:
        lines = [*([f"distribution: {law.verdict()}"] if law else []), *_verdicts(walks)]
    if str(family) != str(whole(family)):
        lines.append("Only a law is judged for the slice. The rest is about the whole family.")
    return "\n  ".join([str(whole(family)), *lines])


def _verdicts(walks: engine.AnyWalks) -> Iterator[str]:
    yield f"count: {engine.COUNT.verdict(walks)}"
    yield f"sample: {engine.SAMPLE['auto'].verdict(walks)}"
    yield f"deep rank: {engine.DEEP_RANK.verdict(walks)}"
    yield f"iteration, and ranks near either end: {engine.verdict_on_listing(walks)}"
    yield f"The memory budget is {in_units(engine.budget())}."
