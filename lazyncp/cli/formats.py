"""The formats of one diagram on one line."""

import json
import re
from collections.abc import Callable
from typing import Any

from lazyncp import Braid, Partition, from_dot_bracket, to_dot_bracket
from lazyncp.notation.parsing import read_labels

WRITERS: dict[str, Callable[[Any], str]] = {
    "text": str,
    "jsonl": json.dumps,
    "rgs": lambda partition: " ".join(map(str, partition.rgs)),
    "dot-bracket": to_dot_bracket,
}

_BRAID = re.compile(r"[0-9]+\s*:|Braid\(|[\[(]\s*[0-9]+\s*,\s*[\[({]")
_RGS = re.compile(r"[\[(]?0[0-9,\s]*[\])]?")
_DOT_BRACKET = re.compile(r"[.(][^0-9,]*|[^0-9,.]*\.[^0-9,]*")


def read(line: str, name: str | None) -> Partition | Braid:
    """The diagram on a line, in the named format or in the one that it looks like."""
    if name == "rgs" or (not name and _RGS.fullmatch(line)):
        return Partition.from_rgs(read_labels(line))
    if name == "dot-bracket" or (not name and _DOT_BRACKET.fullmatch(line)):
        return from_dot_bracket(line)
    return Braid.parse(line) if _BRAID.match(line) else Partition.parse(line)
