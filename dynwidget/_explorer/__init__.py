"""From settings to results, each computed once and only when a view asks. Internal."""

__all__: list[str] = []
