"""Settings outside a widget."""

from typing import Any

from ..._explorer import Settings, Source, TimeCodec, view_name
from ...network import Network


class SettingsContext:
    """What the kinds need in order to check or encode some settings that no widget holds."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self.newest_source: Source = settings.source
        self.network: Network = settings.source.network
        self.time_codec: TimeCodec = settings.source.time_codec

    def view_name(self, name: Any) -> str:
        return view_name(name)

    def value_of(self, name: str) -> Any:
        return getattr(self._settings, name)
