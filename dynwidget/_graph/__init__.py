"""The network aggregated over time, as a sparse graph. Internal."""

__all__: list[str] = []
