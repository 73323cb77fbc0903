"""Whole figures: one view, or the small picture that a saved notebook keeps."""

import io
import warnings
from collections.abc import Callable
from typing import Any, NamedTuple

from matplotlib.figure import Figure, FigureBase

from ..._core import check_choice, is_number, short_repr
from ...errors import InputError
from ..cache import Analysis
from ..steps.groups import groups
from ..views import activity as _activity
from ..views import embedding as _embedding
from ..views import graph as _graph
from ..views import snapshots as _snapshots
from ..views.comparison import figure as _comparison
from ..views.flow import figure as _flow
from ..views.msv import figure as _msv
from ..views.patterns import figure as _patterns
from .style import add_legend, legend_entries, new_figure

Legend = list[tuple[str, str]]


class _Drawing(NamedTuple):
    # Returns the legend entries that the view needs besides the groups'.
    draw: Callable[[FigureBase, Analysis], Legend]
    size: tuple[float, float]
    grouped: bool = True


_DRAWINGS = {
    "msv": _Drawing(_msv.draw, (10, 5.5)),
    "activity": _Drawing(_activity.draw, (10, 5.5)),
    "embedding": _Drawing(_embedding.draw, (5.5, 5.5)),
    "snapshots": _Drawing(_snapshots.draw, (5.5, 5.5), grouped=False),
    "graph": _Drawing(_graph.draw, (8, 6.5)),
    "comparison": _Drawing(_comparison.draw, (12, 3.6), grouped=False),
    "flow": _Drawing(_flow.draw, (10, 5.5), grouped=False),
    "patterns": _Drawing(_patterns.draw, (10, 8), grouped=False),
}
_THUMBNAIL_WIDTH, _THUMBNAIL_HEIGHT, _THUMBNAIL_DPI = 10.5, 4.6, 84


def figure_of(analysis: Analysis, view: str, size: Any = None) -> Figure:
    check_choice("view", view, _DRAWINGS)
    if size is not None and not (
        isinstance(size, tuple | list)
        and len(size) == 2
        and all(is_number(n) and n > 0 for n in size)
    ):
        raise InputError(f"size must be (width, height) in inches, not {short_repr(size)}.")
    with new_figure((size[0], size[1]) if size else _DRAWINGS[view].size) as figure:
        _add_legend(
            figure, analysis, _DRAWINGS[view].draw(figure, analysis), _DRAWINGS[view].grouped
        )
    return figure


def thumbnail(analysis: Analysis) -> bytes:
    """The first two views, as a PNG of a few tens of kilobytes."""
    from matplotlib.backends.backend_agg import FigureCanvasAgg
    from PIL import Image

    drawings = [_DRAWINGS[view] for view in analysis.settings.views[:2]]
    height = max([_THUMBNAIL_HEIGHT, *(drawing.size[1] - 1 for drawing in drawings)])
    with new_figure((_THUMBNAIL_WIDTH, height)) as figure, warnings.catch_warnings():
        # Nobody asked for this picture, so a missing glyph in it is not worth a warning.
        warnings.simplefilter("ignore", UserWarning)
        figure.set_dpi(_THUMBNAIL_DPI)
        if drawings:
            widths = [drawing.size[0] ** 1.3 for drawing in drawings]
            parts = figure.subfigures(1, len(drawings), width_ratios=widths, squeeze=False)[0]
            extras = [d.draw(part, analysis) for d, part in zip(drawings, parts, strict=True)]
            _add_legend(
                figure,
                analysis,
                [entry for extra in extras for entry in extra],
                any(d.grouped for d in drawings),
            )
        canvas = FigureCanvasAgg(figure)
        canvas.draw()
    picture = Image.frombuffer("RGBA", canvas.get_width_height(), canvas.buffer_rgba())  # type: ignore
    png = io.BytesIO()
    picture.convert("RGB").quantize(128, Image.Quantize.FASTOCTREE).save(png, "png")
    return png.getvalue()


def _add_legend(figure: Figure, analysis: Analysis, extra: Legend, grouped: bool) -> None:
    found = groups(analysis)
    entries = legend_entries(found) if grouped else []
    add_legend(figure, list(dict.fromkeys(entries + extra)), found.title if entries else "")
