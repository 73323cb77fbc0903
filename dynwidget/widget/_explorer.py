"""The widget's public face."""

import difflib
import os
import textwrap
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .._core import (
    check_choice,
    check_count,
    check_keywords,
    format_count,
    is_number,
    short_repr,
    suggests_keywords,
    warn_user,
    write_atomically,
)
from .._explorer import (
    SETTINGS,
    Settings,
    compute_payloads,
    draw_figure,
    draw_into,
    filtered_network,
    gif_of,
    open_source,
    opening_settings,
    picture_of,
    selected_network,
    trace,
    views_named,
)
from ..errors import InputError
from ..io import _events_as_csv
from ..network import Network
from ..spreading import Arrivals, Outbreaks
from ._cell_progress import showing_in_cell
from ._displayed import Displayed
from ._sharing import NewIds, code_of, page_of, page_state, save_file

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from ..scans import Scan
    from ..streams import Stream

_STATIC = Path(__file__).parent.parent / "static"
_MOST_SECONDS_PER_SLICE = 600
_MOST_GIF_STEPS = 1000
_MOST_GIF_PIXELS = 20_000
_MOST_DPI = 10_000
# How like a setting's name a new attribute's must be to count as a slip of the pen.
_TYPO_LIKENESS = 0.75


class Explorer(Displayed):
    """Linked views of a network, a stream or a scan. Every trait is two-way, and a keyword here.

    Attributes:
        {settings}

    Example:
        >>> net = dw.read([("a", "b", 10), ("b", "c", 30)], source=0, target=1, time=2)
        >>> w = dw.Explorer(net, views=["msv"])
        >>> w.time_range = (20, 40)
        >>> w.selection.events
          source target  time
        0      b      c    30
    """

    _esm = (_STATIC / "widget.js").read_text("utf-8")
    _css = (_STATIC / "widget.css").read_text("utf-8")

    def __init__(self, network: "Network | Stream | Scan", **traits: Any) -> None:
        check_keywords("Explorer", traits, [*SETTINGS, "layout"])
        other_traits = {"layout": traits.pop("layout")} if "layout" in traits else {}
        budget = check_count(traits.get("max_events", Settings.max_events), "max_events", 100)
        with showing_in_cell():
            settings = opening_settings(open_source(network, budget), traits)
        self._open(settings, chooses_color="color" not in traits, **other_traits)

    @property
    def network(self) -> Network:
        """The network on show. For a scan, its overview; for a stream, the events that it holds.

        While a stream is paused, they are the events that it held then.
        """
        return self._session.network

    @property
    def selection(self) -> Network:
        """The events in the brushed time among the selected nodes, whatever is sampled or filtered.

        With one node selected, or with `include_neighbors`, it has every event of those nodes.
        """
        with self._analysing() as analysis:
            return selected_network(analysis)

    @property
    def filtered(self) -> Network:
        """`selection` after every filter, and never sampled: what the tables, counts and CSV hold.

        The filters are `filters`, `min_pair_events`, `event_filter`, `focus` and `current_slice`.
        """
        with self._analysing() as analysis:
            return filtered_network(analysis)

    @property
    def traced(self) -> Arrivals | Outbreaks | None:
        """What `spreading` gives for the selected nodes and time, after the filters and never sampled.

        It is None without a model or without selected nodes.
        """
        with self._analysing() as analysis:
            return trace(analysis)

    def figure(
        self,
        view: str | Sequence[str] = "msv",
        *,
        size: tuple[float, float] | None = None,
        ax: "Axes | Sequence[Axes] | None" = None,
    ) -> "Figure":
        """Return a view as it stands, or several, as a matplotlib figure. Needs no browser.

        Args:
            view: A view's name or its title in the toolbar, or a list of them.
            size: The width and the height of a new figure, in inches.
            ax: Your own axes to draw into, one for each view. Their figure is returned.
        """
        if ax is not None and size is not None:
            raise InputError("Give ax or size, not both: your axes have a size of their own.")
        with self._analysing() as analysis:
            return (
                draw_figure(analysis, view, size) if ax is None else draw_into(analysis, view, ax)
            )

    def export(
        self,
        view: str | Sequence[str],
        path: str | os.PathLike[str],
        *,
        size: tuple[float, float] | None = None,
        dpi: int = 200,
    ) -> None:
        """Write `figure(view)` as a .png, .svg or .pdf file."""
        views_named(view)
        suffix = Path(path).suffix.lower()
        check_choice("kind of picture", suffix, (".png", ".svg", ".pdf"))
        dpi = check_count(dpi, "dpi", most=_MOST_DPI)
        picture = picture_of(self.figure(view, size=size), suffix.removeprefix("."), dpi)
        write_atomically(path, picture)

    def to_code(self) -> str:
        """Return the Python that rebuilds this state. At the end of a cell it prints as code."""
        self._settle_color()
        settings = self._session.settings()
        return code_of(settings, settings.source.call)

    @suggests_keywords
    def to_html(
        self,
        path: str | os.PathLike[str],
        *,
        title: str = "dynwidget",
        leave_out: Sequence[str] = (),
        replace_ids: NewIds = False,
    ) -> str:
        """Write one page with the open views, which works with no kernel and no network.

        It holds all of `network`, whatever is filtered or selected, and nothing of what that lacks.

        Args:
            path: The .html file.
            title: What the browser calls it.
            leave_out: Node attributes and event columns that the page is not to hold.
            replace_ids: True numbers the nodes from the busiest down, and a mapping or a function
                of the id gives your own. The attributes "label" and "name" are then left out.

        Returns:
            What the page holds, in words. The page says the same at its foot.
        """
        with self._analysing() as analysis:
            state, contents = page_state(analysis, self._viewports, leave_out, replace_ids)
        footer = f"{self.network.credit} {contents}".strip()
        write_atomically(path, page_of(state, self._esm, self._css, str(title), footer))
        return contents

    def to_gif(
        self,
        path: str | os.PathLike[str],
        *,
        seconds: float = 1.0,
        steps: int = 3,
        size: tuple[int, int] = (720, 540),
    ) -> None:
        """Write the pattern animation of the brushed slices, or of all, as a GIF.

        Each slice takes `seconds`, with `steps` frames on the way to it. `size` is in pixels.
        """
        if not is_number(seconds) or not 0 < seconds < _MOST_SECONDS_PER_SLICE:
            raise InputError(f"seconds must be a number above 0, not {short_repr(seconds)}.")
        width, height = (
            check_count(side, "Each side of size", 100, _MOST_GIF_PIXELS) for side in size
        )
        steps = check_count(steps, "steps", 0, _MOST_GIF_STEPS)
        with self._analysing() as analysis:
            gif = gif_of(analysis, seconds, steps, (width, height))
        write_atomically(path, gif)

    @suggests_keywords
    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the data, the settings, the selection and the computed embeddings, for `dw.load`.

        Of a stream or a scan, it saves `network`.
        """
        with self._analysing() as analysis:
            # The file keeps the open views' results, however far the worker has come.
            compute_payloads(analysis)
            save_file(analysis, self._viewports, path)
            if analysis.source.overview_note:
                warn_user(
                    "The file holds the scan's overview, in which events are merged and counted. "
                    "To save exact events, explore scan.between(start, stop).collect()."
                )

    def undo(self) -> None:
        """Go back one change, whether it came from Python or from the browser."""
        self._move_in_history(-1)

    def redo(self) -> None:
        """Make again the change that was last undone."""
        self._move_in_history(1)

    def reorder(self) -> None:
        """Put a stream's rows in order again. Until then, new nodes are added below."""
        if self._follower:
            with self._session.lock:
                self._follower.rebase(reorder=True)
                self._refresh()

    def _answer(self, request: dict[str, Any]) -> None:
        if request.get("action") == "code":
            self._code = str(self.to_code())
        elif request.get("action") == "csv":
            self._reply(request, {}, [_events_as_csv(self.filtered)])
        super()._answer(request)

    def __setattr__(self, name: str, value: Any) -> None:
        # A mistyped trait would otherwise be set in silence, and change nothing.
        is_known = name.startswith("_") or hasattr(type(self), name) or name in vars(self)
        if not is_known and difflib.get_close_matches(name, SETTINGS, cutoff=_TYPO_LIKENESS):
            check_keywords("Explorer", [name], SETTINGS)
        super().__setattr__(name, value)

    def __repr__(self) -> str:
        net = self.network
        nodes = format_count(net.n_nodes, "node")
        return f"Explorer of {nodes} and {format_count(net.n_events, 'event')}"


def _document_settings(docstring: str) -> str:
    """Put a line for each setting in place of the docstring's marker, at the marker's indent."""
    before, after = docstring.split("{settings}")
    indent = before[before.rindex("\n") + 1 :]
    lines = [f"{name}: {declaration.help}" for name, declaration in SETTINGS.items()]
    return before + textwrap.indent("\n".join(lines), indent).lstrip() + after


# Python's -OO option removes docstrings.
if Explorer.__doc__:
    Explorer.__doc__ = _document_settings(Explorer.__doc__)
