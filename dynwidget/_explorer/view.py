"""What a view's module declares."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from .cache import Analysis
from .drawing.sheet import Sheet

# A step that packs a result for the browser. Its return annotation gives the TypeScript type.
PayloadStep = Callable[[Analysis], Any]
# The name and the colour of each entry.
Legend = list[tuple[str, str]]


@dataclass(frozen=True)
class View:
    """One panel of the explorer, and the same picture as a figure.

    Attributes:
        title: What the panel is called.
        help: How to read it.
        models: The settings whose models shape it, and so are offered under Parameters.
        payloads: What the browser needs to draw it, by the name of the trait that carries each.
        draw: Draws it into a figure, and returns the legend entries that it needs.
        figure_size: The figure's usual width and height, in inches.
        shows_groups: Whether the figure's legend also lists the groups of `color`.
        takes_colors_of_trace: Whether a trace's colours replace those of the groups.
        constants: A class whose upper-case attributes the browser draws with too.
    """

    title: str
    help: str
    models: tuple[str, ...]
    payloads: Mapping[str, PayloadStep]
    draw: Callable[[Sheet, Analysis], Legend]
    figure_size: tuple[float, float]
    shows_groups: bool = True
    takes_colors_of_trace: bool = False
    constants: type | None = None
