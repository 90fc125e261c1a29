"""The exact table, the band and the chain: builds that serve every length up to their own.

The *table* has the exact number of ways to finish a walk from every state. A *band* has these
numbers rounded, with a bound on their error, and is much smaller. The *chain* has them for rules
without bounds. All three are kept in the same way, by a ``Build``.
"""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Generic, NamedTuple, TypeVar

from lazyncp.engine.counts.chain import Chain, build_chain
from lazyncp.engine.counts.layers.rounded import Layers, Rounding, build_layers
from lazyncp.engine.counts.prediction import chain_bytes, rounded_layers_bytes, table_bytes
from lazyncp.engine.counts.table import Table, tabulate
from lazyncp.engine.memo.store import STORE, Key
from lazyncp.engine.rules.automaton import Rules
from lazyncp.support.caches import small_cache
from lazyncp.support.limits import TooLargeError

T = TypeVar("T")
B = TypeVar("B", bound=Table | Layers | Chain, covariant=True)

OPTIONAL_SHARE = 1 / 2
"""The share of the budget for a build that only saves time. It leaves room for what is needed."""

LAZY_WALKS = 3
"""The walks on formulas that come before any build, so that a few samples stay as lazy as one."""

BYTES_PER_FORMULA_STEP = 12_000
"""The bytes of a table that are built in the time of one step on formulas."""

BAND_BITS_PER_ROW = 30
"""The bits that a band needs for each row, and once more to spare, to decide nearly all steps."""

QUICK_LENGTH = 40
"""A build for this length, divided by the square of the rows, takes next to no time."""


class Build(NamedTuple, Generic[B]):
    """A table, a band or a chain for some rules, which is built when a length is asked for."""

    key: Key
    rules: Rules
    predict: Callable[[int], int]
    """The bytes for a length."""
    build: Callable[..., B]
    """A function of the length and the ``meter``."""

    def stored(self, length: int) -> B | None:
        """Return the stored build, if there is one that serves walks of this length."""
        built: B | None = STORE.get(self.key)
        return built if built and built.length >= length else None

    def get(self, length: int) -> B:
        """Return the stored build or a new one. Raise ``TooLargeError`` if it passes the budget."""
        if built := self.stored(length):
            return built
        with STORE.building:
            if built := self.stored(length):  # another thread was quicker
                return built
            build = partial(self.build, meter=STORE.meter(f"the {self.key[0]}"))
            known = getattr(STORE.take(self.key), "length", None)
            built = build_ahead(self.rules, known, length, self.predict, build)
            STORE.put(self.key, built, built.size)
            return built

    def if_worthwhile(self, length: int, is_quick: bool = False) -> B | None:
        """Return a build that only saves time, or None if one more walk should do without it.

        It is made once the walks without it have cost as much, or after a few if it ``is_quick``.
        """
        if built := self.stored(length):
            return built
        size, walks = self.predict(length), STORE.count_call(self.key)
        cost = 0 if is_quick else size // (BYTES_PER_FORMULA_STEP * (length + 1))  # in walks
        if walks > max(cost, LAZY_WALKS) and size <= STORE.budget * OPTIONAL_SHARE:
            del STORE.calls[self.key]  # if it does not fit, wait as long before the next try
            with suppress(TooLargeError):
                return self.get(length)
        return None


@small_cache(256)
def table(rules: Rules, length: int) -> Build[Table]:
    """Return the table that serves these rules at this length."""
    rules = rules.fitted(length)
    return Build(("table", rules), rules, partial(table_bytes, rules), partial(tabulate, rules))


@small_cache(256)
def chain(rules: Rules, length: int) -> Build[Chain]:
    """Return the chain of these rules without their bounds."""
    rules = rules.fitted(length).unbounded
    return Build(("chain", rules), rules, partial(chain_bytes, rules), partial(build_chain, rules))


@small_cache(256)
def band(rules: Rules, length: int) -> Build[Layers] | None:
    """Return the band, if one can decide most steps and is smaller than the table.

    With a quota or a bound on the columns, the counts fall too far behind their error.
    """
    rules = rules.fitted(length)
    rounding = Rounding(rules, BAND_BITS_PER_ROW * (rules.rows + 1), is_band=True)
    predict = partial(rounded_layers_bytes, rounding)
    if (rules.quota, rules.columns) != (None, None) or predict(length) >= table_bytes(
        rules, length
    ):
        return None
    return Build(("band", rounding), rules, predict, partial(build_layers, rounding, room=None))


def build_ahead(
    rules: Rules,
    known: int | None,
    length: int,
    predict: Callable[[int], int],
    build: Callable[[int], T],
) -> T:
    """Return ``build`` for a length well above the ``known`` one if that fits, else for ``length``.

    The longer build takes about twice the work of the known one, since work grows like the length
    to the power rows + 2. So a loop over all n costs a few times its last call.
    """
    if known is not None:
        growth = 2 ** (1 / (min(rules.rows, 6) + 2))
        longer = int((known + QUICK_LENGTH // rules.rows**2) * growth) + 1
        if longer > length and predict(longer) <= STORE.budget * OPTIONAL_SHARE:
            with suppress(TooLargeError):
                return build(longer)
    return build(length)
