"""One widget's source, cache and settings, and the payloads that the browser has of them."""

import threading
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from .._explorer import (
    SETTINGS,
    Analysis,
    Cache,
    Settings,
    Source,
    TimeCodec,
    renamed_nodes,
    slice_numbers_after,
    unfinished_views,
    view_name,
)
from ..network import Network


class Session:
    """The state that the parts of a widget share. It is also the context in which kinds check values.

    Attributes:
        lock: Held by whichever thread changes the traits.
        source: What the payloads are computed from. For a stream, it lags behind.
        reorders: How often the user has asked for a stream's rows to be put in order.
        last_good: The latest settings whose payloads could be computed.
        time_codec: The codec of the payloads that the browser has.
        drawn_views: The views whose payloads the browser has.
        is_draft: Whether the browser has yet to get a finished picture.
        is_stopped: Whether work has been cancelled, or has failed, and waits to be resumed.
        is_color_open: Whether the colouring has yet to be chosen from the data.
    """

    def __init__(self, widget: Any, start: Settings, cache: Cache) -> None:
        self._widget = widget
        self._published: dict[str, Any] = {}
        self._chosen_color = start.chosen_color
        self.cache = cache
        self.lock = threading.RLock()
        self.source = start.source
        self.reorders = start.reorders
        self.last_good = start
        self.time_codec: TimeCodec = start.source.time_codec
        self.drawn_views: Sequence[str] = ()
        self.is_draft = False
        self.is_stopped = False
        self.is_color_open = False
        # What a paused stream shows. Updates move it on, ahead of `source`.
        self.source_on_screen = start.source

    @property
    def newest_source(self) -> Source:
        """The source that Python should see. Unlike the picture, it never lags behind a stream."""
        feed = self.source.feed
        if feed is None or self.value_of("paused"):
            return self.source_on_screen
        return feed.peek()

    @property
    def network(self) -> Network:
        """The network of the newest source."""
        return self.newest_source.network

    def view_name(self, name: Any) -> str:
        """Return the name of the view that has this name or title."""
        return view_name(name)

    def value_of(self, name: str) -> Any:
        """Return a setting's value or, while the widget is still being opened, the one asked for."""
        return self._widget._trait_values.get(name, getattr(self.last_good, name))

    def settings(self, **changes: Any) -> Settings:
        """Return the traits' values now, with any changes."""
        values = {name: self.value_of(name) for name in SETTINGS}
        settings = Settings(self.source, self.reorders, self._chosen_color, **values)
        return replace(settings, **changes)

    def settings_for(self, source: Source) -> Settings:
        """Return the settings for a later moment of a stream, still naming the same nodes and times."""
        now = self.settings()
        later = replace(now, source=source)
        if source == now.source:
            return later
        changes = slice_numbers_after(self.analysis(now), self.analysis(later))
        return replace(later, **changes, **renamed_nodes(now, source.network))

    def analysis(self, settings: Settings) -> Analysis:
        """Return an analysis of these settings that uses this widget's cache."""
        return Analysis(settings, self.cache)

    def waiting_views(self) -> list[str]:
        """Return the views that lack results, in the order of their turns: drawn ones first."""
        unfinished = unfinished_views(self.analysis(self.settings()))
        return sorted(unfinished, key=lambda view: view not in self.drawn_views)

    def start_with(self, settings: Settings) -> None:
        """Put in the first values of the settings' traits, before there is anyone to notify."""
        self._widget._trait_values.update({name: getattr(settings, name) for name in SETTINGS})
        self.last_good = settings

    def take_chosen_color(self, color: Any) -> None:
        """Make this the colouring, as if it had been so from the start."""
        self._widget._trait_values["color"] = color
        self._chosen_color = color
        self.last_good = replace(self.last_good, color=color, chosen_color=color)
        self.is_color_open = False

    def publish(self, settings: Settings, payloads: dict[str, Any]) -> None:
        """Send the finished picture of these settings."""
        self.last_good = settings
        self.is_draft = False
        self.is_stopped = False
        self.show(payloads, settings.views)

    def show(self, payloads: dict[str, Any], views: Sequence[str]) -> None:
        """Send those of these views' payloads that have changed."""
        self.time_codec = self.source.time_codec
        self.drawn_views = views
        if not self._published:
            # The widget is not open yet, and they will go with its first message.
            self._widget._trait_values.update(payloads)
        else:
            # One message, so that the browser never holds one order's rows and another's ranks.
            with self._widget.hold_sync():
                for name, payload in payloads.items():
                    if payload is not self._published[name]:
                        self._widget.set_trait(name, payload)
        self._published = payloads

    def restore(self, values: dict[str, Any]) -> None:
        """Set several settings as one change."""
        with self._widget.hold_trait_notifications():
            for name, value in values.items():
                self._widget.set_trait(name, value)
