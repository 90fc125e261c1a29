"""The formats in which the command writes one diagram on one line."""

import json
from collections.abc import Callable
from typing import Any

from lazyncp import to_dot_bracket

WRITERS: dict[str, Callable[[Any], str]] = {
    "text": str,
    "jsonl": json.dumps,
    "rgs": lambda partition: " ".join(map(str, partition.rgs)),
    "dot-bracket": to_dot_bracket,
}
