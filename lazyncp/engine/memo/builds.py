"""The exact table, the band and the chain: builds that serve every length up to their own.

The table has the exact completions of every state. A band has rounded ones with a bound on their
error, and is much smaller. A family without formulas gets the build that it needs at once. A fast
family starts on its formulas, and gets a build once its walks have taken as long as that would: a
band after a few walks, and a table after more. The chain stands in for formulas if no bound can
bind. Ranking and the path samplers get their counts here.
"""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Generic, NamedTuple, TypeVar

from lazyncp.engine import policy
from lazyncp.engine.counts.base import Counts, Estimates
from lazyncp.engine.counts.chain import Chain, build_chain
from lazyncp.engine.counts.closed import reflection, secondary
from lazyncp.engine.counts.closed.lattices import lattice_for
from lazyncp.engine.counts.layers.rounded import Layers, Rounding, build_layers
from lazyncp.engine.counts.prediction import chain_bytes, rounded_layers_bytes, table_bytes
from lazyncp.engine.counts.table import Table, tabulate
from lazyncp.engine.memo.coefficients import MEMOS
from lazyncp.engine.memo.store import STORE, Key
from lazyncp.engine.rules.automaton import Rules
from lazyncp.support.caches import small_cache
from lazyncp.support.limits import TooLargeError
from lazyncp.support.memory import Meter

T = TypeVar("T")
B = TypeVar("B", bound=Table | Layers | Chain, covariant=True)


class _Recipe(NamedTuple, Generic[B]):
    """How to build a table, a band or a chain for any length."""

    key: Key
    rules: Rules
    predict: Callable[[int], int]
    build: Callable[..., B]
    """A function of the length and the ``meter``."""


def check_ranking(rules: Rules, length: int) -> None:
    """Raise ``TooLargeError`` if ``counts_for`` is predicted to need more than the budget."""
    rules = rules.fitted(length)
    if not policy.is_fast(rules):
        by_chain = policy.ranks_by_chain(rules, length)
        _meter_for((_chain_recipe if by_chain else _table_recipe)(rules, length), length)


def check_chain(rules: Rules, length: int) -> None:
    """Raise ``TooLargeError`` if ``chain_for`` is predicted to need more than the budget."""
    _meter_for(_chain_recipe(rules, length), length)


def counts_for(rules: Rules, length: int) -> Counts:
    """Return the exact completions for one walk: from the table, the chain or formulas."""
    recipe = _table_recipe(rules, length)
    rules = recipe.rules
    if table := _obtain(recipe, length):
        return Counts(rules, length, table.branches)
    if lattice := lattice_for(rules):
        read = MEMOS[lattice].reader()
        return Counts(rules, length, reflection.branches_along_path(rules, length, lattice, read))
    if policy.ranks_by_chain(rules, length):
        return Counts(rules, length, chain_for(rules, length).branches)
    return Counts(rules, length, secondary.branches_along_path(rules, STORE.record_counts))


def table_for(rules: Rules, length: int) -> Table:
    """Return the exact table for walks up to this length. Raise if it passes the budget."""
    return _built(_table_recipe(rules, length), length)


def chain_for(rules: Rules, length: int) -> Chain:
    """Return the chain of these rules without their bounds. Raise if it passes the budget."""
    return _built(_chain_recipe(rules, length), length)


def estimates_for(rules: Rules, length: int) -> Estimates | None:
    """Return estimates of all completions, or None while a fast family should stay on formulas."""
    recipe: _Recipe[Table | Layers] = _band_recipe(rules, length) or _table_recipe(rules, length)
    built = _obtain(recipe, length)
    return built.estimates if built else None


def build_ahead(
    rules: Rules,
    known: int | None,
    length: int,
    predict: Callable[[int], int],
    build: Callable[[int], T],
) -> T:
    """Return ``build`` for a length well above the ``known`` one if that fits, else for ``length``.

    A loop over growing lengths then needs few builds.
    """
    longer = length if known is None else policy.length_to_build(rules, known, length)
    if longer > length and predict(longer) <= STORE.budget * policy.OPTIONAL_SHARE:
        with suppress(TooLargeError):
            return build(longer)
    return build(length)


@small_cache(256)
def _table_recipe(rules: Rules, length: int) -> _Recipe[Table]:
    rules = rules.fitted(length)
    return _Recipe(("table", rules), rules, partial(table_bytes, rules), partial(tabulate, rules))


def _chain_recipe(rules: Rules, length: int) -> _Recipe[Chain]:
    rules = rules.fitted(length).unbounded
    return _Recipe(
        ("chain", rules), rules, partial(chain_bytes, rules), partial(build_chain, rules)
    )


@small_cache(256)
def _band_recipe(rules: Rules, length: int) -> _Recipe[Layers] | None:
    """Return the recipe of a band, if one can decide most steps and is smaller than the table.

    With a quota or a bound on the columns, the counts fall too far behind their error.
    """
    table = _table_recipe(rules, length)
    rules = table.rules
    band = Rounding(rules, policy.BAND_BITS_PER_ROW * (rules.rows + 1), is_band=True)
    predict = partial(rounded_layers_bytes, band)
    if (rules.quota, rules.columns) != (None, None) or predict(length) >= table.predict(length):
        return None

    return _Recipe(("band", band), rules, predict, partial(build_layers, band, room=None))


def _obtain(recipe: _Recipe[B], length: int) -> B | None:
    """Return the stored build or a new one, or None if formulas should serve one more walk.

    A fast family gets its build once its walks on formulas have cost as much.
    """
    if built := _stored(recipe, length):
        return built
    if not policy.needs_no_table(recipe.rules, length):
        return _built(recipe, length)
    spent, size = STORE.record_cost(recipe.key, length + 1), recipe.predict(length)
    is_table = recipe.key[0] == "table"  # a band takes no longer than the few lazy walks
    build_cost = size // policy.BYTES_PER_FORMULA_STEP if is_table else 0
    if policy.is_worthwhile(spent, length, size, STORE.budget, build_cost):
        with suppress(TooLargeError):
            return _built(recipe, length)
        STORE.record_cost(recipe.key, -spent)  # it did not fit, so wait as long before the next try
    return None


def _stored(recipe: _Recipe[B], length: int) -> B | None:
    """Return the stored build, if there is one that serves walks of this length."""
    built: B | None = STORE.get(recipe.key)
    return built if built and built.length >= length else None


def _built(recipe: _Recipe[B], length: int) -> B:
    """Return a new build for this length at least, and store it. Raise if it passes the budget."""
    with STORE.building:
        if built := _stored(recipe, length):  # another thread was quicker
            return built
        build = partial(recipe.build, meter=_meter_for(recipe, length))
        known = getattr(STORE.take(recipe.key), "length", None)
        built = build_ahead(recipe.rules, known, length, recipe.predict, build)
        STORE.put(recipe.key, built, built.size)
        return built


def _meter_for(recipe: _Recipe[B], length: int) -> Meter:
    """Return the meter for a build, or raise if that is predicted to pass the budget."""
    meter = STORE.meter(f"the {recipe.key[0]}")
    meter.expect(recipe.predict(length))
    return meter
