"""A package takes from another only what that one's `__init__` offers.

The direction of the imports is held by import-linter; see pyproject.toml.
"""

import ast
import importlib.util
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parent.parent / "dynwidget"


def imported_modules(source, package):
    """Yield the full name of each module that a source file imports, or takes names from."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = importlib.util.resolve_name("." * node.level + (node.module or ""), package)
            yield module
            yield from (f"{module}.{alias.name}" for alias in node.names)


def trespasses(source, package):
    """Return the modules inside other packages that a source file imports."""
    home = package.split(".")[1:2]
    return [
        module
        for module in imported_modules(source, package)
        if (parts := module.split("."))[0] == "dynwidget"
        and len(parts) > 2
        and parts[1:2] != home
        and is_file_or_private_folder(parts[1:])
    ]


def is_file_or_private_folder(parts):
    path = PACKAGE.joinpath(*parts)
    is_private = any(part.startswith("_") for part in parts)
    return path.with_suffix(".py").is_file() or (path.is_dir() and is_private)


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("from ..sampling._base import Sampler", ["dynwidget.sampling._base"]),
        ("from ..sampling import _base", ["dynwidget.sampling._base"]),
        ("import dynwidget._explorer.views", ["dynwidget._explorer.views"]),
        ("from ..io.infer.roles import x", ["dynwidget.io.infer.roles"]),
        ("from ..sampling import Sampler", []),
        ("from ._history import History", []),
    ],
)
def test_a_trespass_is_recognised(source, expected):
    assert trespasses(source, "dynwidget.widget") == expected


def test_no_package_imports_a_module_from_inside_another():
    found = {}
    for path in PACKAGE.rglob("*.py"):
        package = ".".join(path.relative_to(PACKAGE.parent).parent.parts)
        if modules := trespasses(path.read_text("utf-8"), package):
            found[path.relative_to(PACKAGE).as_posix()] = modules
    assert found == {}
