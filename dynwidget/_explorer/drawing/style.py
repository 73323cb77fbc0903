"""The look that all figures share."""

import io
import textwrap
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba_array
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patheffects import withStroke

from ..._core import Array
from ..._groups import Groups
from ..style import LIGHT_THEME, UNSELECTED_OPACITY
from ..view import Legend
from .sheet import Sheet

INK = LIGHT_THEME["ink"]
MUTED = LIGHT_THEME["muted"]
FAINT = LIGHT_THEME["rule"]
RULE = LIGHT_THEME["faded"]
GRID = LIGHT_THEME["grid"]
ACCENT = LIGHT_THEME["accent"]
BETWEEN = LIGHT_THEME["between"]
HALO = [withStroke(linewidth=2.5, foreground="white")]
POINTS_PER_INCH = 72

_LEGEND_MARK_INCHES = 0.33
_LEGEND_LETTER_INCHES = 0.068
_CREDIT_LETTERS_PER_INCH = 20
_RC_PARAMS: Any = {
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
    """Yield a figure of this many inches. What is drawn inside the block takes our style."""
    with mpl.rc_context(_RC_PARAMS):
        yield NotebookFigure(figsize=size, dpi=150, layout="constrained", facecolor="white")


@contextmanager
def in_our_style(axes: Axes | None = None) -> Iterator[None]:
    """Give our style to what is drawn inside the block, and to the user's axes."""
    with mpl.rc_context(_RC_PARAMS):
        if axes is not None:
            axes.spines[["top", "right"]].set_visible(False)
            axes.spines[:].set(color=RULE, linewidth=_RC_PARAMS["axes.linewidth"])
            axes.tick_params(color=RULE, labelcolor=INK, labelsize=_RC_PARAMS["font.size"])
            for axis in (axes.xaxis, axes.yaxis):
                axis.label.set(size=_RC_PARAMS["font.size"], color=MUTED, parse_math=False)
                # Ticks are made anew, so that their labels stay text.
                axis.reset_ticks()
        yield


def inches_of(figure: Sheet) -> tuple[float, float]:
    """Return the width and height of a figure, or of a part of one."""
    return figure.bbox.width / figure.dpi, figure.bbox.height / figure.dpi


def node_colors(groups: Groups, is_selected: Array | None = None) -> Array:
    """Return RGBA for each node, faded where there is a selection that it is not in."""
    colors = to_rgba_array(groups.colors or [ACCENT])[groups.of_node]
    if is_selected is not None:
        colors[~is_selected, 3] = UNSELECTED_OPACITY
    return colors


def add_legend(sheet: Sheet, entries: Legend, title: str = "", credit: str = "") -> None:
    """Put a legend under a sheet, in as few rows as its width allows, headed by the data's credit."""
    if not entries and not credit:
        return
    names = [shortened(name) for name, _ in entries]
    marks = [Line2D([], [], marker="s", linestyle="", color=color) for _, color in entries]
    if title or not entries:
        names.insert(0, title and f"{title}:")
        marks.insert(0, Line2D([], [], linestyle=""))
    width, _ = inches_of(sheet)
    mean_letters = np.mean([len(name) for name in names])
    entries_per_row = int(width / (_LEGEND_MARK_INCHES + _LEGEND_LETTER_INCHES * mean_letters))
    legend = sheet.legend(
        marks,
        # Without the space, matplotlib would leave out a label that starts with "_".
        [f" {name}" for name in names],
        loc="outside lower left",
        ncols=max(1, min(len(names), entries_per_row)),
        handlelength=0.8,
        handletextpad=0.1,
        columnspacing=1.0,
        title=textwrap.fill(credit, max(int(width * _CREDIT_LETTERS_PER_INCH), 20)) or None,
        title_fontsize=6,
        alignment="left",
    )
    legend.get_title().set_color(MUTED)
    legend.set_gid("legend")


def legend_entries(groups: Groups) -> Legend:
    """Return an entry for each listed group, and one that counts the others."""
    entries = list(zip(groups.listed, groups.colors, strict=False))
    n_unlisted = len(groups.names) - len(entries)
    if entries and n_unlisted:
        entries.append((f"and {n_unlisted:,} more", "none"))
    return entries


def shortened(text: str, most_letters: int = 24) -> str:
    """Return the text on one line, cut short with an ellipsis if it is long."""
    text = " ".join(text.split())
    return text if len(text) <= most_letters else text[: most_letters - 1] + "…"


def show_message(axes: Axes, message: str) -> None:
    """Write a message in the middle of empty axes."""
    axes.text(0.5, 0.5, message, ha="center", va="center", color=MUTED, transform=axes.transAxes)
