"""Members that are drawn as if nothing bounded their crossings or nestings.

With ``k=None``, every such draw is a member. With a bound, the members that break it are rejected.
The others are still exactly uniform, and come quickly if many meet the bound. A few draws from a
fixed seed, the *pilot run*, show whether they do. So the choice of this sampler depends on the
family alone.
"""

import random
from collections.abc import Iterator
from functools import partial
from itertools import islice
from typing import Any

from more_itertools import ilen

from lazyncp.diagrams.forms import D
from lazyncp.engine import policy
from lazyncp.engine.bijections import Links, conjugate, height
from lazyncp.engine.memo.samplers import unbounded_links
from lazyncp.families.model import Model
from lazyncp.support.randomness import Bits


def members(model: Model[D], bits: Bits) -> Iterator[D]:
    """Return an endless iterator of uniform members."""
    draws = unbounded_links(model.simplified, model.length, bits)
    if model.simplified.can_bind(model.length):
        draws = filter(partial(_meets_the_bounds, model), draws)
    return map(model.form.assemble, draws)


def many_meet_the_bounds(model: Model[Any]) -> bool:
    """Return whether enough draws of the pilot run are members, if one is worth making."""
    if not policy.may_reject_by_bounds(model.simplified, model.length) or model.is_empty:
        return False
    draws = unbounded_links(model.simplified, model.length, random.Random(0).getrandbits)
    met = filter(partial(_meets_the_bounds, model), islice(draws, policy.PILOT_DRAWS))
    return ilen(islice(met, policy.PILOT_MEMBERS)) == policy.PILOT_MEMBERS


def _meets_the_bounds(model: Model[Any], links: Links) -> bool:
    walk, columns = model.form.encode(links, model.rules.rows), model.rules.columns
    return walk is not None and (columns is None or height(conjugate(walk)) <= columns)
