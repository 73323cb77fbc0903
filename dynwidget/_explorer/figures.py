"""Whole figures: some views, or the small picture that a saved notebook keeps."""

import io
import re
import warnings
from typing import Any

from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure, FigureBase
from PIL import Image

from .._core import check_memory, format_list, is_number, short_repr
from ..errors import InputError
from .cache import Analysis
from .drawing.sheet import AxesSheet
from .drawing.style import (
    add_legend,
    in_our_style,
    legend_entries,
    new_figure,
)
from .drawing.trace import describe_trace
from .filters import describe_condition
from .steps.groups import has_weak_groups, node_groups
from .steps.tracing import is_tracing
from .view import Legend, View
from .views import VIEWS, view_name

_THUMBNAIL_VIEWS = 2
_THUMBNAIL_WIDTH = 10.5
_THUMBNAIL_LEAST_HEIGHT = 4.6
_THUMBNAIL_DPI = 84
_THUMBNAIL_COLORS = 128
# Above 1, a wide view gets more than its share of a row's width.
_WIDTH_EXPONENT = 1.3
# Views share a row while their usual widths add up to no more than this, and are then narrowed.
_MOST_ROW_INCHES = 17
_ROW_SHRINKAGE = 0.85
_MOST_INCHES = 400
_DRAWN_DPI = 150
_MOST_PIXELS_A_SIDE = 2**16
_BYTES_PER_PIXEL = 60
_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def views_named(names: Any) -> list[View]:
    """Return the views of one name, or of a list of names."""
    listed = list(names) if isinstance(names, list | tuple) else [names]
    if not listed:
        raise InputError("Name at least one view, as in figure(['msv', 'embedding']).")
    return [VIEWS[view_name(name)] for name in listed]


def draw_figure(analysis: Analysis, names: Any, size: Any = None) -> Figure:
    """Return some views as a figure of `size` inches, or of their usual size."""
    views = views_named(names)
    rows = _rows_of(views)
    heights = [max(view.figure_size[1] for view in row) for row in rows]
    widest = max(sum(view.figure_size[0] for view in row) for row in rows)
    shrinkage = _ROW_SHRINKAGE if len(views) > 1 else 1
    usual_size = (shrinkage * widest, shrinkage * sum(heights))
    with new_figure(usual_size if size is None else _check_size(size)) as figure:
        if len(views) == 1:
            entries = views[0].draw(figure, analysis)
        else:
            parts = figure.subfigures(len(rows), height_ratios=heights, squeeze=False)[:, 0]
            entries = []
            for part, row in zip(parts, rows, strict=True):
                entries += _draw_side_by_side(part, analysis, row)
        add_legend(figure, *_whole_legend(analysis, views, entries), _footnote(analysis))
    return figure


def draw_into(analysis: Analysis, names: Any, axes: Any) -> Figure:
    """Draw views into the user's axes, one for each, and return the figure that those belong to."""
    views = views_named(names)
    all_axes = list(axes.flat) if hasattr(axes, "flat") else axes
    all_axes = all_axes if isinstance(all_axes, list | tuple) else [all_axes]
    if len(all_axes) != len(views) or not all(isinstance(each, Axes) for each in all_axes):
        wanted = "matplotlib axes" if len(views) == 1 else f"{len(views)} axes, one for each view"
        raise InputError(f"ax must be {wanted}, not {short_repr(axes)}.")
    entries: Legend = []
    sheets = [AxesSheet(each) for each in all_axes]
    for view, sheet, each in zip(views, sheets, all_axes, strict=True):
        with in_our_style(each):
            entries += view.draw(sheet, analysis)
    with in_our_style():
        add_legend(sheets[0], *_whole_legend(analysis, views, entries), _footnote(analysis))
    return all_axes[0].figure.figure


def draw_thumbnail(analysis: Analysis) -> bytes:
    """Return the first open views side by side, as a PNG of a few tens of kilobytes."""
    views = [VIEWS[name] for name in analysis.settings.views[:_THUMBNAIL_VIEWS]]
    height = max([_THUMBNAIL_LEAST_HEIGHT, *(view.figure_size[1] - 1 for view in views)])
    with new_figure((_THUMBNAIL_WIDTH, height)) as figure, warnings.catch_warnings():
        # Nobody asked for this picture, so a missing glyph in it is not worth a warning.
        warnings.simplefilter("ignore", UserWarning)
        figure.set_dpi(_THUMBNAIL_DPI)
        if views:
            entries = _draw_side_by_side(figure, analysis, views)
            add_legend(figure, *_whole_legend(analysis, views, entries))
        canvas = FigureCanvasAgg(figure)
        canvas.draw()
    picture = Image.frombuffer("RGBA", canvas.get_width_height(), canvas.buffer_rgba())
    png = io.BytesIO()
    picture.convert("RGB").quantize(_THUMBNAIL_COLORS, Image.Quantize.FASTOCTREE).save(png, "png")
    return png.getvalue()


def _footnote(analysis: Analysis) -> str:
    """Return the filters, which a reader of the figure cannot otherwise know, and the credit."""
    settings = analysis.settings
    kept = [describe_condition(name, condition) for name, condition in settings.filters.items()]
    if settings.focus:
        data = analysis.net._data
        labels = [data.labels[node] for node in data.known_codes_of(settings.focus)]
        kept.insert(0, f"events of {format_list(labels, 5)}")
    if settings.min_pair_events > 1:
        kept.append(f"pairs with at least {settings.min_pair_events:,} events")
    restrictions = f"Only {'; '.join(kept)}. " if kept else ""
    return (describe_trace(analysis) + restrictions + analysis.net.credit).strip()


def _check_size(size: Any) -> tuple[float, float]:
    is_pair = isinstance(size, tuple | list) and len(size) == 2
    if not is_pair or not all(is_number(side) and side > 0 for side in size):
        raise InputError(f"size must be (width, height) in inches, not {short_repr(size)}.")
    if max(size) > _MOST_INCHES:
        raise InputError(
            f"size is in inches, at most {_MOST_INCHES:,} a side, not {short_repr(size)}."
        )
    check_pixels(size, _DRAWN_DPI)
    return size[0], size[1]


def check_pixels(inches: Any, dpi: float) -> None:
    """Refuse a picture that has too many pixels to draw."""
    width, height = (round(side * dpi) for side in inches)
    what = f"A picture of {width:,} by {height:,} pixels"
    if min(width, height) < 1:
        raise InputError(f"{what} is too small. Raise size or dpi.")
    if max(width, height) >= _MOST_PIXELS_A_SIDE:
        raise InputError(f"{what} is too large. Lower size or dpi.")
    check_memory(width * height * _BYTES_PER_PIXEL, what, "Lower size or dpi.")


def picture_of(figure: Figure, kind: str, dpi: int) -> bytes:
    """Return a figure as the contents of a "png", "svg" or "pdf" file."""
    check_pixels(figure.get_size_inches(), dpi)
    picture = io.BytesIO()
    figure.savefig(picture, format=kind, dpi=dpi)
    if kind != "svg":
        return picture.getvalue()
    # The labels are also written as comments, and XML allows no control character anywhere.
    return _NOT_IN_XML.sub("\ufffd", picture.getvalue().decode()).encode()


def _rows_of(views: list[View]) -> list[list[View]]:
    rows: list[list[View]] = [[]]
    for view in views:
        if sum(each.figure_size[0] for each in [*rows[-1], view]) > _MOST_ROW_INCHES:
            rows.append([])
        rows[-1].append(view)
    return rows


def _draw_side_by_side(figure: FigureBase, analysis: Analysis, views: list[View]) -> Legend:
    widths = [view.figure_size[0] ** _WIDTH_EXPONENT for view in views]
    panels = figure.subfigures(1, len(views), width_ratios=widths, squeeze=False)[0]
    entries: Legend = []
    for view, panel in zip(views, panels, strict=True):
        entries += view.draw(panel, analysis)
    return entries


def _whole_legend(analysis: Analysis, views: list[View], entries: Legend) -> tuple[Legend, str]:
    """Return the groups, if a view shows them, and then the views' own entries, and their title."""
    groups = node_groups(analysis)
    if is_tracing(analysis):
        views = [view for view in views if not view.takes_colors_of_trace]
    group_entries = legend_entries(groups) if any(view.shows_groups for view in views) else []
    title = groups.title if group_entries else ""
    if title and analysis.settings.labels == "busiest" and has_weak_groups(analysis):
        title += " (weak)"
    return list(dict.fromkeys(group_entries + entries)), title
