"""The widget's public face."""

import base64
import difflib
import io
import os
from contextlib import AbstractContextManager
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import traitlets

from .._core import (
    check_choice,
    check_count,
    check_keywords,
    format_count,
    is_number,
    short_repr,
    write_atomically,
)
from .._explorer import payloads as _payloads
from .._explorer.cache import Analysis
from .._explorer.settings import SETTINGS, Settings, defaults_for
from .._explorer.steps.selection import selection
from .._explorer.views import VIEWS
from ..errors import InputError
from ..network import Network, _check_network
from ..scans import Scan
from ..scans._windows import opening_overview
from ..streams import Stream
from ..streams._stream import Snapshot
from . import _traits
from ._cell_progress import showing_in_cell
from ._follower import Follower
from ._sharing import dynw as _dynw
from ._sharing.code import code_of
from ._sharing.page import page_of
from ._synced import Synced

if TYPE_CHECKING:
    from matplotlib.figure import Figure

STATIC = Path(__file__).parent.parent / "static"


class Explorer(Synced):
    """Linked views of a network, a stream or a scan. Every trait is two-way, and a keyword here.

    Attributes:
        views: The panels shown, by name.
        color: A node attribute's name, a mapping from ids, a function of the id, or one of
            "community", "degree" and "betweenness".
        event_color: An event column, or "weight", that colours the lines in place of `color`.
        palette: Your own colours, as a mapping from `color`'s values.
        time_range: The brush, as [start, stop) in the data's own time type, or None.
        selected_nodes: The selected ids.
        include_neighbors: Whether the selection also holds the events that leave the selected nodes.
        current_slice: The slice that the slider is on, or None.
        sample_rate: The share of events drawn, from 0 to 1.
        event_filter: "all", or only the events "within" or "between" the groups of `color`.
        time_axis: "continuous", "slices", or "auto" for slices whenever `slicing` is set.
        time_zoom: The time in view, or None for all of it.
        row_zoom: The rows in view, as (top, bottom), or None for all of them.
        ordering: A model from `dw.ordering`.
        slicing: A model from `dw.slicing`. With None, views that need slices use `Uniform()`.
        sampling: A model from `dw.sampling`.
        embedding: A model from `dw.embedding`.
        node_sampling: A model from `dw.node_sampling`.
        snapshots: A `dw.embedding.Snapshots` model.
        selected_slices: The selected slices, by number. They narrow the selection as the brush does.
        node_sample_rate: The share of nodes kept, from 0 to 1.
        node_sample_scope: Sample "all" of the network, or the part that is active in the "brush".
        node_size: What a point's area follows: "events", "degree" or "betweenness".
        graph_mode: The sample as an "overlay", "side by side" with the original, or the "sample" alone.
        layout_seed: The seed of the graph's layout.
        show_disks: Whether the embedding shows the Poisson disks of a ContextAware sample.
        flow: A `dw.flow.GraphFlow` model.
        patterns: A `dw.patterns.Evolution` model.
        carving: How much room the flow takes from calm slices, from 0 to 1.
        flow_stage: The step of the flow that is drawn: "tiles", "lines", "lic" or "final".
        flow_energy: What carving and the critical slices follow: "gradient", "entropy" or "inversions".
        max_events: The most events sent to the browser. Beyond it, detail comes on zoom.
        paused: Whether the picture of a stream stands still.
        height: The height of the main panel, in pixels.
        theme: "light", "dark", or "auto" to follow the notebook.
    """

    _esm = (STATIC / "widget.js").read_text("utf-8")
    _css = (STATIC / "widget.css").read_text("utf-8")

    views = _traits.Views()
    color = _traits.NodeValues()
    event_color = _traits.EventColumn()
    palette = _traits.Palette()
    time_range = _traits.TimeSpan(whole=True)
    selected_nodes = _traits.Nodes()
    include_neighbors = _traits.Choice(False, True)
    current_slice = _traits.Count(0, optional=True)
    sample_rate = _traits.Rate()
    event_filter = _traits.Choice("all", "within", "between")
    time_axis = _traits.Choice("auto", "continuous", "slices")
    time_zoom = _traits.TimeSpan(whole=False)
    row_zoom = _traits.Span()
    ordering = _traits.ModelOf()
    slicing = _traits.ModelOf(optional=True)
    sampling = _traits.ModelOf()
    embedding = _traits.ModelOf()
    node_sampling = _traits.ModelOf()
    snapshots = _traits.ModelOf()
    selected_slices = _traits.Counts()
    node_sample_rate = _traits.Rate()
    node_sample_scope = _traits.Choice("all", "brush")
    node_size = _traits.Choice("events", "degree", "betweenness")
    graph_mode = _traits.Choice("overlay", "side by side", "sample")
    layout_seed = _traits.Count(0)
    show_disks = _traits.Choice(False, True)
    flow = _traits.ModelOf()
    patterns = _traits.ModelOf()
    carving = _traits.Rate()
    flow_stage = _traits.Choice("tiles", "lines", "lic", "final")
    flow_energy = _traits.Choice("gradient", "entropy", "inversions")
    max_events = _traits.Count(100)
    paused = _traits.Choice(False, True)
    height = _traits.Count(200)
    theme = _traits.Choice("auto", "light", "dark")

    # The pan and zoom of each view of a plane.
    _viewports = traitlets.Dict().tag(sync=True)

    _code = traitlets.Unicode("").tag(sync=True)

    def __init__(self, network: Network | Stream | Scan, **traits: Any) -> None:
        check_keywords("Explorer", traits, [*SETTINGS, "layout"])
        others = {"layout": traits.pop("layout")} if "layout" in traits else {}
        if isinstance(network, Stream):
            others["follower"] = follower = Follower(network)
            defaults = defaults_for(follower.shown.network, follower.shown)
        elif isinstance(network, Scan):
            budget = check_count(traits.get("max_events", Settings.max_events), "max_events", 100)
            with showing_in_cell():
                defaults = defaults_for(opening_overview(network, budget), network)
        else:
            defaults = defaults_for(_check_network(network))
        self._open(replace(defaults, **traits), **others)

    @property
    def network(self) -> Network:
        """Of a stream, the events held now, or when it was paused; of a scan, its overview."""
        return (self._stream_now() or self._base).network

    def _stream_now(self) -> Snapshot | None:
        # The traits ask for the network while they are first being set.
        paused = self._trait_values.get("paused", False)
        return self._follower.current(paused) if self._follower else None

    def _on_show(self) -> AbstractContextManager[Analysis]:
        shown = self._stream_now()
        return self._analysing(
            self._settings(**({"network": shown.network, "source": shown} if shown else {}))
        )

    @property
    def selection(self) -> Network:
        """The events in the brushed time among the selected nodes, whatever is sampled or filtered.

        With one node selected, or with `include_neighbors`, it has every event of those nodes.
        """
        with self._on_show() as analysis:
            return selection(analysis)

    def figure(self, view: str = "msv", *, size: tuple[float, float] | None = None) -> "Figure":
        """A view as it stands, as a matplotlib figure. `size` is in inches. Needs no browser."""
        from .._explorer.drawing.compose import figure_of

        with self._on_show() as analysis:
            return figure_of(analysis, view, size)

    def export(
        self,
        view: str,
        path: str | os.PathLike[str],
        *,
        size: tuple[float, float] | None = None,
        dpi: int = 200,
    ) -> None:
        """Write `figure(view)` as a .png, .svg or .pdf file."""
        check_choice("view", view, VIEWS)
        kind, picture = Path(path).suffix.lower(), io.BytesIO()
        check_choice("kind of picture", kind, (".png", ".svg", ".pdf"))
        self.figure(view, size=size).savefig(picture, format=kind[1:], dpi=check_count(dpi, "dpi"))
        write_atomically(path, picture.getvalue())

    def to_code(self) -> str:
        """The Python that rebuilds this state. At the end of a cell it prints as code."""
        return code_of(self._settings())

    def to_html(self, path: str | os.PathLike[str], *, title: str = "dynwidget") -> None:
        """Write one page with the open views, which works with no kernel and no network.

        It holds the events and the attributes that tooltips show, and the code of `to_code`.
        """
        with self._on_show() as analysis:
            payloads = _payloads.made_for(analysis)
        state = (
            self.get_state([*SETTINGS, "_viewports"])
            | payloads
            | {"_stream": None, "_code": self.to_code()}
        )
        write_atomically(
            path, page_of(state, self._esm, self._css, str(title), self.network.credit)
        )

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the data, the settings, the selection and the computed embeddings, for `dw.load`.

        Of a stream or a scan, it saves `network`.
        """
        with self._on_show() as analysis:
            _dynw.save(analysis, analysis.unwatched, self._viewports, path)

    def undo(self) -> None:
        """Go back one change, whether it came from Python or from the browser."""
        self._travel(-1)

    def redo(self) -> None:
        self._travel(1)

    def reorder(self) -> None:
        """Put a stream's rows in order again. Until then, new nodes are added below."""
        if self._follower:
            self._rebase(reorder=True, wait=True)

    def _answer(self, action: str) -> None:
        if action == "code":
            self._code = str(self.to_code())
        super()._answer(action)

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
        from .._explorer.views.patterns.figure import gif_of

        if not is_number(seconds) or not 0 < seconds < 600:
            raise InputError(f"seconds must be a number above 0, not {short_repr(seconds)}.")
        width, height = (check_count(side, "Each side of size", 100) for side in size)
        with self._on_show() as analysis:
            gif = gif_of(analysis, seconds, check_count(steps, "steps", 0), (width, height))
        write_atomically(path, gif)

    def __setattr__(self, name: str, value: Any) -> None:
        # A mistyped trait would otherwise be set in silence, and change nothing.
        is_new = (
            not name.startswith("_") and not hasattr(type(self), name) and name not in vars(self)
        )
        if is_new and difflib.get_close_matches(name, SETTINGS, cutoff=0.75):
            check_keywords("Explorer", [name], SETTINGS)
        super().__setattr__(name, value)

    def __repr__(self) -> str:
        net = self.network
        return f"Explorer of {format_count(net.n_nodes, 'node')} and {format_count(net.n_events, 'event')}"

    def _repr_mimebundle_(self, **kwargs: Any) -> Any:
        data, metadata = super()._repr_mimebundle_(**kwargs) or ({}, {})
        with self._on_show() as analysis:
            from .._explorer.drawing.compose import thumbnail

            # The picture is what a saved notebook shows where no kernel runs.
            picture = base64.b64encode(thumbnail(analysis)).decode()
        self._displayed = True
        return {**data, "text/plain": repr(self), "image/png": picture}, metadata
