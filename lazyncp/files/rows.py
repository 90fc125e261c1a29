"""Cut lines into rows of cells as the ``csv`` module does, and join diagrams that lack quotes.

``csv`` sees the lines as they are, and the cells are tidied afterwards. ``sheets`` calls this
module, and decides which rows need joining.
"""

import re
from collections.abc import Iterable, Iterator
from importlib.util import find_spec, module_from_spec
from typing import Any, NamedTuple

from more_itertools import side_effect

from lazyncp.files.source import LONGEST_RECORD, Line
from lazyncp.notation.parsing import unquoted
from lazyncp.notation.tokens import cleaned, depth_of

# The limit on the length of a cell is a setting of ``_csv``, which does the work of ``csv``. It is
# raised in a private instance of that module, so that on CPython other code keeps its own limit.
_spec: Any = find_spec("_csv")
_csv = module_from_spec(_spec)
_spec.loader.exec_module(_csv)
_csv.field_size_limit(LONGEST_RECORD)

_COMMENT = re.compile(r"\s*#(?![0-9\t;,])")  # a first cell such as "#" or "#4" is no comment


class Row(NamedTuple):
    """The cells of a row, the number of its first line, and whether that looks like a comment."""

    number: int
    cells: list[str]
    is_comment: bool
    lines: tuple[Line, ...] = ()
    """The lines that it comes from, which are several if a quoted cell holds a line break."""


def rows_of(lines: Iterable[Line], delimiter: str) -> Iterator[Row]:
    """Yield the rows. If the quotes of one are not valid, each of its lines is a row by itself."""
    taken: list[Line] = []  # the lines of the current row
    texts = (line.text.rstrip(" ") + "\n" for line in side_effect(taken.append, lines))
    reader = _csv.reader(texts, delimiter=delimiter, skipinitialspace=True, strict=True)
    while True:
        try:
            found = [list(map(tidied, next(reader)))]
        except _csv.Error:
            found = [cells_of(line.text, delimiter) for line in taken]
        except StopIteration:
            return
        for (number, text, _), cells in zip(taken, found):
            yield Row(number, cells, bool(_COMMENT.match(text)), () if found[1:] else tuple(taken))
        taken.clear()


def cells_of(text: str, delimiter: str) -> list[str]:
    """Return the cells of one line, even if it is no valid CSV. A quote left open is kept."""
    # The line break ends up in the last cell only if a quote is still open there.
    ((*cells, last),) = _csv.reader([text + " \n"], delimiter=delimiter, skipinitialspace=True)
    cells += f'"{last}'.split(delimiter) if last.endswith("\n") else [last]
    return list(map(tidied, cells))


def tidied(cell: str) -> str:
    """Return a cell on one line, with plain dashes, and without quotes or spaces around it."""
    return unquoted(cleaned(cell)).replace("\n", " ")


def rejoined(cells: list[str], delimiter: str) -> list[str]:
    """Return the cells, with those joined that a delimiter has cut within brackets or quotes.

    >>> rejoined(["a", "{{1", "3}", "{2}}", "b :("], ",")
    ['a', '{{1,3},{2}}', 'b :(']
    """
    found, start, depth, quotes = [], 0, 0, 0
    has_lone_quote = "".join(cells).count('"') % 2 == 1  # such as a mark for inches
    for end, cell in enumerate(cells, 1):
        depth, quotes = depth + depth_of(cell), quotes + cell.count('"')
        if delimiter == "\t" or (depth <= 0 and (has_lone_quote or quotes % 2 == 0)):
            found.append(delimiter.join(cells[start:end]))
            start, depth = end, 0
    return found + cells[start:]
