"""One widget's source, cache and settings, and the payloads that the browser has of them."""

import threading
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

    def start_with(self, settings: Settings, payloads: dict[str, Any]) -> None:
        """Put in the first values of the traits, before there is anyone to notify."""
        values = {name: getattr(settings, name) for name in SETTINGS}
        self._widget._trait_values.update(values | payloads)
        self.last_good = settings
        self._published = payloads

    def publish(self, settings: Settings, payloads: dict[str, Any]) -> None:
        """Send the payloads that have changed."""
        self.last_good = settings
        self.time_codec = settings.source.time_codec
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
