"""The short Python that rebuilds an explorer."""

import keyword
import textwrap
from typing import Any

from ..._core import source_of
from ..._explorer import LASTING, SETTINGS, Settings, are_equal, defaults_for

_LINE_WIDTH = 96
_INDENT = "    "


class Code(str):
    """Text that shows as itself, and not in quotes, at the end of a notebook cell."""

    __slots__ = ()

    def __repr__(self) -> str:
        return str(self)


def code_of(settings: Settings) -> Code:
    """Return a script that opens the source and names what the user, or the data, has chosen."""
    call = settings.source.call
    # The names that the script uses for what cannot be written out.
    undefined = ["net"] if call is None else []

    def stand_in(value: Any) -> str:
        undefined.append(_variable_name(value))
        return undefined[-1]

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
        names = ", ".join(dict.fromkeys(undefined))
        lines.append(f"# Define first, as when you explored: {names}")
    return Code("\n".join([*lines, *body, "w"]))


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
