"""The imports of the package obey the order of the parts in ``docs/architecture.md``."""

import ast
import re
from pathlib import Path

import lazyncp

PACKAGE = Path(lazyncp.__file__).parent
ARCHITECTURE = (Path(__file__).parents[1] / "docs" / "architecture.md").read_text("utf-8")


def dotted(path):
    return str(path).removesuffix(".py").replace("/", ".").removesuffix(".__init__")


def imports_of(path):
    """Yield the modules of the package that a file imports, without ``lazyncp.`` in front."""
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        assert not getattr(node, "level", 0), "a relative import"
        prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
        for alias in node.names if isinstance(node, ast.Import | ast.ImportFrom) else ():
            top, _, name = f"{prefix}{alias.name}".partition(".")
            if top == "lazyncp":
                yield name if name in FILES else name.rpartition(".")[0] or "__init__"


FILES = {dotted(path.relative_to(PACKAGE).as_posix()): path for path in PACKAGE.rglob("*.py")}
IMPORTS = {(module, used) for module, path in FILES.items() for used in imports_of(path)}
TABLE = ARCHITECTURE.partition("| Part | Job |")[2].partition("\n\n")[0]
LEVELS = {
    dotted(part): level
    for level, cell in enumerate(re.findall(r"^\| (`.*?) \|", TABLE, re.MULTILINE))
    for part in re.findall(r"`(.*?)`", cell)
}


def part_of(module):
    return max((part for part in LEVELS if f"{module}.".startswith(f"{part}.")), key=len)


def test_each_part_imports_only_from_those_above_it():
    crossing = {(a, b) for a, b in IMPORTS if part_of(a) != part_of(b)}
    assert len(crossing) > 200
    assert {(a, b) for a, b in crossing if LEVELS[part_of(a)] <= LEVELS[part_of(b)]} == set()


def test_families_use_the_engine_through_one_module_apart_from_the_types_of_the_rules():
    used = {b for a, b in IMPORTS if part_of(a) == "families" and b.startswith("engine")}
    used = {module for module in used if not module.startswith("engine.conditions.")}
    assert used == {"engine", "engine.rules.automaton", "engine.rules.conditioned"}
