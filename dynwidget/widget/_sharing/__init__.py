"""An explorer's state as code, as a file and as a page."""

__all__: list[str] = []
