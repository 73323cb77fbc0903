"""The short Python that rebuilds an explorer."""

import ast
import keyword
import textwrap
from itertools import chain, count
from pathlib import PureWindowsPath
from typing import Any

from ..._core import source_of
from ..._explorer import LASTING, SETTINGS, Settings, are_equal, defaults_for

_LINE_WIDTH = 96
_INDENT = "    "
_PLACES = ("data", "nodes", "path", "folder", "cache")
_OWN_NAMES = ("dw", "pd", "net", "w")


class Code(str):
    """Text that shows as itself, and not in quotes, at the end of a notebook cell."""

    __slots__ = ()

    def __repr__(self) -> str:
        return str(self)


def code_of(settings: Settings, call: str | None) -> Code:
    """Return a script that makes the network by a call, and names what the user or the data chose."""
    # What cannot be written out, by the name that the script uses for it.
    undefined: dict[str, Any] = {"net": None} if call is None else {}

    def stand_in(value: Any) -> str:
        usual = _variable_name(value)
        names = chain([usual], (f"{usual}_{number}" for number in count(2)))
        name = next(
            name for name in names if name not in _OWN_NAMES and undefined.get(name, value) is value
        )
        undefined[name] = value
        return name

    defaults = defaults_for(settings.source)
    arguments = []
    for name in LASTING:
        value = getattr(settings, name)
        is_usual = all(are_equal(value, getattr(each, name)) for each in (defaults, Settings))
        # Left out, the colouring would be chosen anew.
        is_open_choice = name == "color" and settings.source.feed is None
        if not is_usual or is_open_choice:
            typed_value = SETTINGS[name].kind.for_code(value, settings.source.network)
            arguments.append(_wrap(f"{name}={source_of(typed_value, stand_in)},"))

    body = [] if call is None else [f"net = {call}"]
    if arguments:
        indented = textwrap.indent("\n".join(["net,", *arguments]), _INDENT)
        body.append(f"w = dw.Explorer(\n{indented}\n)")
    else:
        body.append("w = dw.Explorer(net)")

    lines = ["import dynwidget as dw"]
    if any("pd." in statement for statement in body):
        lines.append("import pandas as pd")
    lines.append("")
    if undefined:
        names = ", ".join(undefined)
        lines.append(f"# Define first, as when you explored: {names}")
    return Code("\n".join([*lines, *body, "w"]))


def call_without_data(call: str | None) -> str | None:
    """Return a call that names its files without their folders, or None if it would hold data.

    That is so for rows or node tables that are written out, and for the calls that take a part.
    """
    tree = ast.parse(call, mode="eval").body if call else None
    opening = tree.value if isinstance(tree, ast.Attribute) else tree
    if tree is None or not isinstance(opening, ast.Call):
        return None
    if any(isinstance(node, ast.Call) for node in ast.walk(opening.func)):
        return None
    places = [*opening.args[:1], *(each.value for each in opening.keywords if each.arg in _PLACES)]
    for place in places:
        is_file_list = isinstance(place, ast.List | ast.Tuple) and place in opening.args
        for item in getattr(place, "elts", []) if is_file_list else [place]:
            if not isinstance(item, ast.Constant):
                return None
            if isinstance(item.value, str):
                # Windows' paths take either kind of slash.
                item.value = PureWindowsPath(item.value).name
    return ast.unparse(tree)


def _variable_name(value: Any) -> str:
    """Return the name by which the user most likely knows a value."""
    name = getattr(value, "__name__", "vectors" if hasattr(value, "shape") else "")
    if name.isidentifier() and not keyword.iskeyword(name):
        return name
    return "own_function" if callable(value) else "own_value"


def _wrap(line: str) -> str:
    """Break a long line at its spaces, unless one of them could be inside a string."""
    quoted_texts = line.split("'")[1::2]
    if '"' in line or "\\" in line or any(" " in text for text in quoted_texts):
        return line
    return textwrap.fill(
        line, _LINE_WIDTH, subsequent_indent=_INDENT, break_long_words=False, break_on_hyphens=False
    )
