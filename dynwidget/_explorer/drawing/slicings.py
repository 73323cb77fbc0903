"""The charts of `dw.slicing.compare`."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.figure import Figure

from ..._core import Array, format_duration
from ...network import Network
from ...slicing import Slices, _events_per_slice
from ..style import ROUND_SECONDS
from .charts import SHARE_SCALE, Chart, Scale, draw_chart, highest, model_color, scale_from_zero
from .style import add_legend, new_figure
from .time_labels import TimeLabels

# Of more slices than this, each run is drawn as its highest.
_MOST_STEPS = 1000
_TRAFFIC_BINS = 200
_MOST_LENGTH_TICKS = 4


def draw_slicings(slicings: Mapping[str, Slices]) -> Figure:
    """Return the three charts, with a curve for each slicing."""
    with new_figure((10, 3)) as figure:
        charts = slicing_charts(list(slicings.values()))
        for axes, chart in zip(figure.subplots(1, len(charts)), charts, strict=True):
            draw_chart(axes, chart)
        add_legend(figure, [(name, model_color(place)) for place, name in enumerate(slicings)])
    return figure


def slicing_charts(slicings: Sequence[Slices]) -> list[Chart]:
    """Return the spread of the events along the slices, their ECDF, and the lengths beside the traffic."""
    counts = [_events_per_slice(slices) for slices in slicings]
    spreads = [_steps(np.linspace(0, 1, len(each) + 1), each) for each in counts]
    events = scale_from_zero(highest(spreads))
    ecdfs = [_steps(np.linspace(0, 1, len(each) + 1), np.sort(each))[::-1] for each in counts]
    return [
        Chart(
            "Events in each slice", "from the first slice to the last", SHARE_SCALE, events, spreads
        ),
        Chart("Slices with at most so many", "events", events, SHARE_SCALE, ecdfs),
        _length_chart(slicings),
    ]


def _steps(edges: Array, heights: Array) -> tuple[Array, Array]:
    """Return the outline of bars between some edges."""
    starts = np.arange(0, len(heights), -(-len(heights) // _MOST_STEPS))
    x = np.repeat(np.append(edges[starts], edges[-1]), 2)[1:-1]
    return x, np.repeat(np.maximum.reduceat(heights, starts), 2)


def _length_chart(slicings: Sequence[Slices]) -> Chart:
    net = slicings[0]._net
    data = net._data
    span = float(data.last_time - data.first_time + data.time_step)
    curves = [
        _steps(data.offsets(each._edges).clip(0, span), np.log10(np.diff(each._edges)))
        for each in slicings
    ]
    low = min(y.min() for _, y in curves) - 0.3
    high = max(y.max() for _, y in curves) + 0.3
    traffic, edges = np.histogram(data.offsets(), _TRAFFIC_BINS, (0, span))
    backdrop = _steps(edges, low + (high - low) * traffic / max(traffic.max(), 1))
    labels = TimeLabels(net, 0, span)
    times = labels.round_times(3)
    texts = [text.replace("\n", " ") for text in labels.labels(times)]
    x = Scale(0, span, list(zip(times.tolist(), texts, strict=True)))
    y = Scale(low, high, _length_ticks(net, low, high))
    return Chart("Length of a slice; traffic in grey", "", x, y, curves, backdrop=backdrop)


def _length_ticks(net: Network, low: float, high: float) -> list[tuple[float, str]]:
    """Return a few round lengths between two powers of ten."""
    clock = net._data.clock
    lengths = [
        step * 10.0**power for power in range(int(low) - 1, int(high) + 1) for step in (1, 2, 5)
    ]
    if clock.dated:
        parts_of_second = [length for length in lengths if 1 <= length < clock.per_second]
        lengths = parts_of_second + [seconds * clock.per_second for seconds in ROUND_SECONDS]
    lengths = [length for length in lengths if low <= np.log10(float(length)) <= high]
    chosen = lengths[:: len(lengths) // (_MOST_LENGTH_TICKS + 1) + 1]
    return [(np.log10(float(each)), format_duration(clock.duration(each))) for each in chosen]
