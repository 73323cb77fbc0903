"""Whole figures: one view, or the small picture that a saved notebook keeps."""

import io
import warnings
from typing import Any

from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from .._core import check_choice, is_number, short_repr
from ..errors import InputError
from .cache import Analysis
from .drawing.style import add_legend, legend_entries, new_figure
from .steps.groups import has_weak_groups, node_groups
from .view import Legend, View
from .views import VIEWS

_THUMBNAIL_VIEWS = 2
_THUMBNAIL_WIDTH = 10.5
_THUMBNAIL_LEAST_HEIGHT = 4.6
_THUMBNAIL_DPI = 84
_THUMBNAIL_COLORS = 128
# Above 1, a wide view gets more than its share of the thumbnail's width.
_WIDTH_EXPONENT = 1.3


def draw_figure(analysis: Analysis, view_name: str, size: Any = None) -> Figure:
    """Return one view as a figure of `size` inches, or of its usual size."""
    check_choice("view", view_name, VIEWS)
    view = VIEWS[view_name]
    with new_figure(view.figure_size if size is None else _check_size(size)) as figure:
        entries = view.draw(figure, analysis)
        _add_legend(figure, analysis, [view], entries)
    return figure


def draw_thumbnail(analysis: Analysis) -> bytes:
    """Return the first open views side by side, as a PNG of a few tens of kilobytes."""
    views = [VIEWS[name] for name in analysis.settings.views[:_THUMBNAIL_VIEWS]]
    height = max([_THUMBNAIL_LEAST_HEIGHT, *(view.figure_size[1] - 1 for view in views)])
    with new_figure((_THUMBNAIL_WIDTH, height)) as figure, warnings.catch_warnings():
        # Nobody asked for this picture, so a missing glyph in it is not worth a warning.
        warnings.simplefilter("ignore", UserWarning)
        figure.set_dpi(_THUMBNAIL_DPI)
        if views:
            _draw_side_by_side(figure, analysis, views)
        canvas = FigureCanvasAgg(figure)
        canvas.draw()
    picture = Image.frombuffer("RGBA", canvas.get_width_height(), canvas.buffer_rgba())
    png = io.BytesIO()
    picture.convert("RGB").quantize(_THUMBNAIL_COLORS, Image.Quantize.FASTOCTREE).save(png, "png")
    return png.getvalue()


def _check_size(size: Any) -> tuple[float, float]:
    is_pair = isinstance(size, tuple | list) and len(size) == 2
    if not is_pair or not all(is_number(side) and side > 0 for side in size):
        raise InputError(f"size must be (width, height) in inches, not {short_repr(size)}.")
    return size[0], size[1]


def _draw_side_by_side(figure: Figure, analysis: Analysis, views: list[View]) -> None:
    widths = [view.figure_size[0] ** _WIDTH_EXPONENT for view in views]
    panels = figure.subfigures(1, len(views), width_ratios=widths, squeeze=False)[0]
    entries: Legend = []
    for view, panel in zip(views, panels, strict=True):
        entries += view.draw(panel, analysis)
    _add_legend(figure, analysis, views, entries)


def _add_legend(figure: Figure, analysis: Analysis, views: list[View], entries: Legend) -> None:
    """Add one legend: the groups, if a view shows them, and then the views' own entries."""
    groups = node_groups(analysis)
    group_entries = legend_entries(groups) if any(view.shows_groups for view in views) else []
    title = groups.title if group_entries else ""
    if title and analysis.settings.labels == "busiest" and has_weak_groups(analysis):
        title += " (weak)"
    add_legend(figure, list(dict.fromkeys(group_entries + entries)), title)
