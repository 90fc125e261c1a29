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

    There is a line for ``count``, for ``sample``, and for a *deep rank*, which is a rank or an
    index far from both ends of the family. Each begins with a verdict. It goes on with the method,
    or with the reason for a refusal. For a slice, these lines describe the whole family.

    >>> from lazyncp import partitions
    >>> print(explain(partitions(2000, k=4)))
    partitions(2000, k=4, regular=1)
      count: refused, since it would need ... GiB or more
      sample: should work, by the sampler "halves", in ... MiB or more
      deep rank: refused, since it would need ... TiB or more
      iteration, and ranks near either end: works, by a search
      The memory budget is 1 GiB.

    "Should work" means that the predicted memory fits the budget. Predictions are rather too low,
    so a call that comes near the budget can still be refused. "May work" means that there is no
    useful prediction. No verdict is about time, and the wording may change between releases.

    With a ``statistic``, as ``distribution`` takes it, there is one more line for its law. If that
    law must be tallied, ``explain`` counts the members up to the limit for a tally, which is the
    only counting that it ever does.

    >>> print(explain(partitions(30), "blocks"))
    partitions(30, k=3, regular=1)
      distribution: should work, by a table of counts, in ... or more
      count: works, by a formula
    ...

    Anything but a family raises ``TypeError``, and a faulty statistic raises the errors of
    ``distribution``.
    """
    walks = model_of(family).walks
    law = None if statistic is None else Question(family, statistic)
    if walks.n <= limits.DIAGRAM.most and engine.is_plainly_empty(walks):
        lines = ["The family is empty, so its count is 0, and it has no sample and no rank."]
    else:
        lines = [*([f"distribution: {law.verdict()}"] if law else []), *_verdicts(walks)]
    return "\n  ".join([str(whole(family)), *lines])


def _verdicts(walks: engine.AnyWalks) -> Iterator[str]:
    yield f"count: {engine.COUNT.verdict(walks)}"
    yield f"sample: {engine.SAMPLE['auto'].verdict(walks)}"
    yield f"deep rank: {engine.DEEP_RANK.verdict(walks)}"
    most = limits.ENUMERATE.most
    listing = "works, by a search" if walks.n <= most else f"refused, since n is above {most:,}"
    yield f"iteration, and ranks near either end: {listing}"
    yield f"The memory budget is {in_units(engine.budget())}."
