"""The short Python that rebuilds an explorer."""

import keyword
import textwrap
from typing import Any

import pandas as pd

from ..._core import source_of
from ..._explorer.cache import same
from ..._explorer.settings import SETTINGS, Settings, defaults_for
from ..._groups import node_values
from ...scans import Scan

_WIDTH = 96


class Code(str):
    """Text that shows as itself, and not in quotes, at the end of a notebook cell."""

    __slots__ = ()

    def __repr__(self) -> str:
        return str(self)


def code_of(settings: Settings) -> Code:
    needed: dict[str, None] = {}

    def stand_in(value: Any) -> str:
        name = getattr(value, "__name__", "vectors" if hasattr(value, "shape") else "")
        name = (
            name
            if name.isidentifier() and not keyword.iskeyword(name)
            else f"own_{'function' if callable(value) else 'value'}"
        )
        needed[name] = None
        return name

    defaults, lines = defaults_for(settings.network, settings.source), []
    for name in SETTINGS:
        if name != "paused" and not same(value := getattr(settings, name), getattr(defaults, name)):
            line = f"{name}={source_of(_simplest(name, value, settings), stand_in)},"
            # Breaking at a space is safe only where there is no text that could hold one.
            breakable = (
                '"' not in line
                and "\\" not in line
                and not any(" " in text for text in line.split("'")[1::2])
            )
            lines.append(
                textwrap.fill(
                    line,
                    _WIDTH,
                    subsequent_indent="    ",
                    break_long_words=False,
                    break_on_hyphens=False,
                )
                if breakable
                else line
            )
    data = settings.source if isinstance(settings.source, Scan) else settings.network
    if data._call is None:
        needed = {"net": None, **needed}
    body = [f"net = {data._call}"] if data._call else []
    body.append(
        "w = dw.Explorer(net)"
        if not lines
        else "w = dw.Explorer(\n" + textwrap.indent("\n".join(["net,", *lines]), "    ") + "\n)"
    )
    imports = [
        "import dynwidget as dw",
        *(["import pandas as pd"] if "pd." in "".join(body) else []),
    ]
    remark = [f"# Define first, as when you explored: {', '.join(needed)}"] if needed else []
    return Code("\n".join([*imports, "", *remark, *body, "w"]))


def _simplest(name: str, value: Any, settings: Settings) -> Any:
    if name in ("time_range", "time_zoom") and isinstance(value[0], pd.Timestamp):
        return tuple(map(str, value))
    if name == "color" and callable(value):
        return color_mapping(settings)
    return list(value) if name in ("views", "selected_nodes", "selected_slices") else value


def color_mapping(settings: Settings) -> dict[Any, Any]:
    """What a colour function gives, which can be written down where the function cannot."""
    values = (
        node_values(settings.network, settings.color)[1]
        .set_axis(settings.network._data.nodes.index)
        .dropna()
    )
    return dict(zip(values.index.tolist(), values.tolist(), strict=True))
