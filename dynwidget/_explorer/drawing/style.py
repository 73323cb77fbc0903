"""The look that all figures share."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba_array
from matplotlib.figure import Figure, FigureBase
from matplotlib.lines import Line2D
from matplotlib.patheffects import withStroke

from ..._core import Array
from ..._groups import Groups

INK, MUTED, FAINT, RULE, ACCENT = "#1f2328", "#667080", "#d5d9df", "#c3c8d0", "#0964d1"
BETWEEN = "#6b7280"
HALO = [withStroke(linewidth=2.5, foreground="white")]

_STYLE: Any = {
    "font.size": 8,
    "axes.titlesize": 8,
    "axes.titlelocation": "left",
    "axes.titlecolor": MUTED,
    "axes.edgecolor": RULE,
    "axes.labelcolor": MUTED,
    "axes.linewidth": 0.6,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "text.color": INK,
    "xtick.color": RULE,
    "ytick.color": RULE,
    "xtick.labelcolor": INK,
    "ytick.labelcolor": INK,
    "legend.frameon": False,
    # Labels are the user's text: "$x^$" is a name, not a formula.
    "text.parse_math": False,
    "text.usetex": False,
}


class NotebookFigure(Figure):
    """A figure that pyplot does not know of, and that still shows itself in a notebook."""

    def _repr_png_(self) -> bytes:
        picture = io.BytesIO()
        self.savefig(picture, format="png", dpi=110)
        return picture.getvalue()


@contextmanager
def new_figure(size: tuple[float, float]) -> Iterator[Figure]:
    with mpl.rc_context(_STYLE):
        yield NotebookFigure(figsize=size, dpi=150, layout="constrained", facecolor="white")


def node_colors(groups: Groups, chosen: Array | None = None) -> Array:
    """RGBA for each node, faded where it is not among the chosen."""
    colors = to_rgba_array(groups.colors or [ACCENT])[groups.of_node]
    if chosen is not None:
        colors[~chosen, 3] = 0.15
    return colors


def add_legend(figure: FigureBase, entries: list[tuple[str, str]], title: str = "") -> None:
    if not entries:
        return
    names = [shortened(name) for name, _ in entries]
    marks = [Line2D([], [], marker="s", linestyle="", color=color) for _, color in entries]
    if title:
        names, marks = [f"{title}:", *names], [Line2D([], [], linestyle=""), *marks]
    inches_each = 0.33 + 0.068 * np.mean([len(name) for name in names])
    legend = figure.legend(
        marks,
        [f" {name}" for name in names],  # matplotlib leaves out a label that starts with "_"
        loc="outside lower left",
        ncols=max(1, min(len(names), int(figure.bbox.width / figure.dpi / inches_each))),
        handlelength=0.8,
        handletextpad=0.1,
        columnspacing=1.0,
    )
    legend.set_gid("legend")


def legend_entries(groups: Groups) -> list[tuple[str, str]]:
    entries = list(zip(groups.listed, groups.colors, strict=False))
    more = len(groups.names) - len(entries)
    return entries + ([(f"and {more:,} more", "none")] if entries and more else [])


def shortened(text: str, most: int = 24) -> str:
    text = " ".join(text.split())
    return text if len(text) <= most else text[: most - 1] + "…"


def say(axes: Axes, message: str) -> None:
    axes.text(0.5, 0.5, message, ha="center", va="center", color=MUTED, transform=axes.transAxes)
