"""*Work*, the engine's estimate of running time.

The engine often has two ways to an answer, and must guess which is quicker, or decide when to give
up on one. It cannot use a clock for that, because a seed must give the same members on every
machine. So it counts work. One unit is about the time that it takes to build one byte of the exact
table, which is some tens of nanoseconds.

Memory is an ``int`` of bytes, and time is ``Work``. The type checker refuses bytes where a ``Work``
is expected. Only the hot loop of the search keeps its sums of work as plain numbers.
``work_to_build`` is the one conversion between them.
"""

from math import inf
from typing import NewType

Work = NewType("Work", float)

UNLIMITED = Work(inf)


def work_to_build(size: int) -> Work:
    """Return the work of computing counts or states that hold ``size`` bytes."""
    return Work(size)
