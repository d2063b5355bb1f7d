"""Imports follow the table of layers in docs/architecture.md."""

import ast
import importlib.util
import re
import subprocess
import sys

import pytest

import lotviz
from start import ROOT

TABLE = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8").split("## Layers")[1].split("##")[0]
ROWS = [
    ["errors", "docstrings"],
    *(re.findall(r"`(\w+)", cell) for cell in re.findall(r"^\| (`.*?) \|", TABLE, re.M)),
]
RANK = {layer: rank for rank, row in enumerate(ROWS) for layer in row}
APART = {"labs", "course"}  # in one row, but neither uses the other


def imported(source, package):
    """The full name of all that a source imports, wherever and however it does so."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = importlib.util.resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{module}.{alias.name}" for alias in node.names)
        elif isinstance(node, ast.Call) and ast.unparse(node.func).endswith(("import_module", "__import__")):
            name = node.args[0].values[0] if isinstance(node.args[0], ast.JoinedStr) else node.args[0]
            if isinstance(name, ast.Constant):
                yield importlib.util.resolve_name(name.value, package)


def layer_of(name):
    """`lotviz.solve` is of the layer that defines it. The whole package is for the last row alone."""
    part = [*name.split("."), ""][1]
    if part in RANK:
        return part
    return getattr(getattr(lotviz, part, None), "__module__", "lotviz.classroom").split(".")[1]


def forbidden(source, package, layer):
    used = {layer_of(name) for name in imported(source, package) if name.split(".")[0] == "lotviz"}
    return {other for other in used if RANK[other] > RANK[layer] or {layer, other} == APART}


def modules(folder):
    for path in sorted((ROOT / folder).rglob("*.py")):
        parts = path.relative_to(ROOT).with_suffix("").parts
        yield parts, path.read_text(encoding="utf-8"), ".".join(parts[:-1])


def test_imports_run_one_way():
    found = [module for module in modules("lotviz") if not module[0][1].startswith("__")]
    assert {parts[1] for parts, _, _ in found} == set(RANK)
    wrong = {".".join(parts): forbidden(source, package, parts[1]) for parts, source, package in found}
    assert {name: layers for name, layers in wrong.items() if layers} == {}


@pytest.mark.parametrize(
    ("layer", "source"),
    [
        ("models", "import lotviz.classroom.book"),
        ("models", "import os, lotviz.solvers as s"),
        ("models", "import lotviz"),
        ("models", "from lotviz import solve"),
        ("models", "from lotviz import *"),
        ("models", "from .. import flows"),
        ("models", "from ..solvers.sweep import sweep"),
        ("models", "def late():\n    from lotviz.files import load"),
        ("models", "importlib.import_module('lotviz.draw')"),
        ("models", "__import__(f'lotviz.{name}')"),
        ("flows", "from lotviz.sheets import grid"),
        ("labs", "from lotviz import course"),
        ("course", "from lotviz import explore"),
    ],
)
def test_every_form_of_import_is_seen(layer, source):
    assert forbidden(source, f"lotviz.{layer}", layer)
    assert not forbidden(source, "lotviz.cli", "cli")


def test_no_test_module_is_imported():
    names = {name for _, source, package in modules("tests") for name in imported(source, package)}
    shared = {name for name in names if name.startswith(("tests.", "test_"))}
    assert shared and {name for name in shared if not name.startswith("tests.helpers")} == set()


def test_solving_loads_no_heavy_library_and_only_a_sheet_loads_the_sheet_reader():
    steps = [
        "import lotviz.cli, sys; lotviz.solve(lotviz.load('cider'))",
        "lotviz.explore('cider')._picture_file('.svg')",
        "lotviz.files.read(b'demand\\n4', 'a.csv')",
    ]
    code = "".join(f"{step}; print(*sys.modules)\n" for step in steps)
    printed = subprocess.check_output([sys.executable, "-c", code], text=True)
    solving, board, sheet = (set(line.split()) for line in printed.splitlines())
    assert not solving & {"matplotlib", "networkx", "ipywidgets", "highspy", "openpyxl", "nbformat"}
    assert ["lotviz.sheets" in loaded for loaded in (solving, board, sheet)] == [False, False, True]
