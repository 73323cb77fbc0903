"""How the node sample compares with the original: its metrics, and two histograms."""

import math
from dataclasses import dataclass

import numpy as np

from ...._core import Array
from ...._graph import path_statistics_of
from ....metrics import _METRICS, Structure, structure
from ....node_sampling import TopBetweenness
from ...cache import Analysis, step
from ...steps.node_sample import compared_rate, network_in_scope, sample_in_scope

_BASELINE = "TopBetweenness"
# These come from shortest paths, which on a large graph are taken from some nodes only.
_PATH_METRICS = ("abd", "acc", "apl")
# For these, a sample is best when it has the original's value.
_PRESERVED_METRICS = ("acc", "apl", "cc", "gcc", "lcc")
_MOST_BARS = 30
_LOWEST_POWER = -7


@dataclass(frozen=True, eq=False)
class Histogram:
    """The share of the original, and of the sample, under each label."""

    title: str
    labels: list[str]
    before: Array
    after: Array


@dataclass(frozen=True, eq=False)
class Comparison:
    """The metrics of the original and of the samples.

    Attributes:
        measures: By name: the original, the sample and the baseline.
        fidelity: For the sample and the baseline, a score from 0 to 1 on each metric.
        histograms: Of betweenness and of path length.
    """

    measures: dict[str, Structure]
    fidelity: dict[str, list[float]]
    histograms: list[Histogram]

    def cells(self, metric: str) -> list[str]:
        """Return one row of the table as text."""
        return [cell_of(measures, metric) for measures in self.measures.values()]


@step
def comparison(analysis: Analysis) -> Comparison:
    """Measure the original and, if nodes are dropped, the sample and the baseline."""
    settings = analysis.settings
    net = network_in_scope(analysis)
    sample = sample_in_scope(analysis)
    original = structure(net)
    original_paths = path_statistics_of(net)
    sample_paths = original_paths
    measures = {}
    if len(sample) < net.n_nodes:
        baseline = TopBetweenness().apply(net, compared_rate(analysis))
        samples = {type(settings.node_sampling).__name__: sample, _BASELINE: baseline}
        measures = {name: structure(net, kept) for name, kept in samples.items()}
        sample_paths = path_statistics_of(sample.network)
    fidelity = {
        name: fidelity_of(measured, original, measures[_BASELINE], len(sample))
        for name, measured in measures.items()
    }
    histograms = [
        _betweenness_histogram(original_paths.betweenness, sample.mask),
        _length_histogram(original_paths.lengths, sample_paths.lengths),
    ]
    return Comparison({"Original": original, **measures}, fidelity, histograms)


def cell_of(measures: Structure, metric: str) -> str:
    """Return one metric as text."""
    value = getattr(measures, metric)
    if value is None:
        return ""
    if isinstance(value, int):
        return f"{value:,}"
    is_estimate = measures.estimated and metric in _PATH_METRICS
    return f"≈{value:.3g}" if is_estimate else f"{value:.3g}"


def fidelity_of(
    sample: Structure, original: Structure, baseline: Structure, n_nodes: int
) -> list[float]:
    """Return a score for each metric, in which 1 is as good as can be."""
    scores = {
        name: _similarity(getattr(sample, name), getattr(original, name))
        for name in _PRESERVED_METRICS
    }
    # No sample of this size holds more betweenness than the baseline.
    scores["abd"] = _similarity(sample.abd, baseline.abd)
    scores["qsc"] = sample.qsc or 0.0
    # The variation of information is at most the logarithm of the number of nodes.
    scores["ssc"] = max(0.0, 1 - (sample.ssc or 0.0) / math.log(max(n_nodes, 2)))
    return [scores[name] for name in _METRICS]


def _similarity(first: float, second: float) -> float:
    larger = max(first, second)
    return min(first, second) / larger if larger > 0 else 1.0


def _shares(counts: Array) -> Array:
    return counts / max(counts.sum(), 1)


def _betweenness_histogram(betweenness: Array, is_kept: Array) -> Histogram:
    """Return a bar for zero, and one for each power of ten."""
    powers = np.floor(np.log10(np.maximum(betweenness, 1e-300)))
    powers = np.clip(powers, _LOWEST_POWER, -1).astype(int)
    lowest = int(powers[betweenness > 0].min(initial=-2))
    labels = ["0", *(f"1e{power}" for power in range(lowest, 0))]
    bar_of_node = np.where(betweenness > 0, powers - lowest + 1, 0)
    before = _shares(np.bincount(bar_of_node, minlength=len(labels)))
    after = _shares(np.bincount(bar_of_node[is_kept], minlength=len(labels)))
    return Histogram("Betweenness, share of nodes", labels, before, after)


def _length_histogram(before: Array, after: Array) -> Histogram:
    """Return bars of path lengths, from the number of pairs at each length."""
    longest = max(len(before), len(after), 2) - 1
    bar_starts = np.arange(1, longest + 1, math.ceil(longest / _MOST_BARS))

    def bars(counts: Array) -> Array:
        padded = np.pad(counts, (0, longest + 1 - len(counts)))
        return _shares(np.add.reduceat(padded, bar_starts))

    labels = [str(start) for start in bar_starts]
    return Histogram("Path length, share of pairs", labels, bars(before), bars(after))
