"""The fixed canvas on which samplers and metrics judge whether lines overlap."""

from .lines import EDGE_WIDTH, RHO, TREND_BINS, WIDTH, Lines, lines_of, reach_of

__all__ = ["EDGE_WIDTH", "RHO", "TREND_BINS", "WIDTH", "Lines", "lines_of", "reach_of"]
