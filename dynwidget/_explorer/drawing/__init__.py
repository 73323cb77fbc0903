"""The views in matplotlib. Reached through `Explorer.figure`."""

__all__: list[str] = []
