"""How the node sample compares with the original."""

from dataclasses import dataclass

import numpy as np

from ...._core import Array
from ...._graph import (
    adjacency_matrix,
    circle_layout,
    communities_of,
    edges_of,
    path_statistics_of,
    symmetric_matrix,
)
from ....metrics import _METRICS, Structure, structure
from ....node_sampling import TopBetweenness
from ...cache import Analysis, step
from ...steps.groups import node_groups
from ...steps.node_sample import network_in_scope, sample_in_scope

MOST_SUPERNODES = 150
_MOST_BARS = 30


@dataclass(frozen=True, eq=False)
class Histogram:
    """The share of the original, and of the sample, under each label."""

    title: str
    labels: list[str]
    before: Array
    after: Array


@dataclass(frozen=True, eq=False)
class Comparison:
    """`measures` starts with the original. `fidelity` has each of the others' scores, from 0 to 1."""

    measures: dict[str, Structure]
    fidelity: dict[str, list[float]]
    histograms: list[Histogram]

    def cells(self, metric: str) -> list[str]:
        values = [
            (getattr(found, metric), found.estimated and metric[0] == "a")
            for found in self.measures.values()
        ]
        return [
            "" if v is None else f"{v:,}" if isinstance(v, int) else f"{'≈' * rough}{v:.3g}"
            for v, rough in values
        ]


@step
def comparison(analysis: Analysis) -> Comparison:
    net, sample, settings = network_in_scope(analysis), sample_in_scope(analysis), analysis.settings
    baseline = TopBetweenness().apply(net, settings.node_sample_rate)
    samples = {type(settings.node_sampling).__name__: sample, "TopBetweenness": baseline}
    measures = (
        {name: structure(net, kept) for name, kept in samples.items()}
        if len(sample) < net.n_nodes
        else {}
    )
    original = structure(net)
    fidelity = {
        name: _fidelity(found, original, measures["TopBetweenness"].abd, len(sample))
        for name, found in measures.items()
    }
    after = path_statistics_of(sample.network if measures else net).lengths
    histograms = [
        _betweenness(path_statistics_of(net).betweenness, sample.mask),
        _lengths(path_statistics_of(net).lengths, after),
    ]
    return Comparison({"Original": original, **measures}, fidelity, histograms)


def _fidelity(found: Structure, original: Structure, best_abd: float, size: int) -> list[float]:
    """1 is as good as can be: the original's value, or for betweenness the most that a sample can hold."""

    def ratio(first: float, second: float) -> float:
        return min(first, second) / max(first, second) if max(first, second) > 0 else 1.0

    scores = {
        name: ratio(getattr(found, name), getattr(original, name)) for name in list(_METRICS)[:6]
    }
    scores["abd"], scores["qsc"] = ratio(found.abd, best_abd), found.qsc or 0.0
    scores["ssc"] = max(0.0, 1 - (found.ssc or 0.0) / float(np.log(max(size, 2))))
    return list(scores.values())


def _shares(counts: Array) -> Array:
    return counts / max(counts.sum(), 1)


def _betweenness(values: Array, kept: Array) -> Histogram:
    lowest = -7
    power = np.clip(np.floor(np.log10(np.maximum(values, 1e-300))), lowest, -1).astype(int)
    lowest = int(power[values > 0].min(initial=-2))
    bars = np.where(values > 0, power - lowest + 1, 0)
    before, after = (_shares(np.bincount(own, minlength=1 - lowest)) for own in (bars, bars[kept]))
    return Histogram(
        "Betweenness, share of nodes", ["0", *(f"1e{n}" for n in range(lowest, 0))], before, after
    )


def _lengths(before: Array, after: Array) -> Histogram:
    longest = max(len(before), len(after), 2) - 1
    width = -(-longest // _MOST_BARS)
    starts = np.arange(1, longest + 1, width)
    shares = [
        _shares(np.add.reduceat(np.pad(own, (0, longest + 1 - len(own))), starts))
        for own in (before, after)
    ]
    return Histogram("Path length, share of pairs", [str(start) for start in starts], *shares)


@dataclass(frozen=True, eq=False)
class Supernodes:
    """The largest communities as circles. `of_node` is -1 in the others, which number `left_out`."""

    of_node: Array
    xy: Array
    radius: Array
    left_out: int


@step
def supernodes(analysis: Analysis) -> Supernodes:
    net, part = analysis.net, network_in_scope(analysis)
    labels = communities_of(part)
    total = int(labels.max(initial=-1)) + 1
    count = min(total, MOST_SUPERNODES)
    of_node = np.full(net.n_nodes, -1, np.int32)
    of_node[net._data.codes_of(part._data.nodes.index)] = np.where(labels < count, labels, -1)
    radius = np.sqrt(np.bincount(labels)[:count])
    links = np.unique(
        np.sort(labels[np.column_stack(adjacency_matrix(part).nonzero())], axis=1), axis=0
    )
    links = links[(links[:, 0] < links[:, 1]) & (links[:, 1] < count)]
    graph = symmetric_matrix(links[:, 0], links[:, 1], np.ones(len(links)), count)
    return Supernodes(
        of_node, circle_layout(graph, radius + 0.3 * radius.max(initial=0)), radius, total - count
    )


@dataclass(frozen=True, eq=False)
class Aggregation:
    """For each supernode its size, kept nodes and commonest group; each link, and whether it is kept."""

    size: Array
    kept: Array
    group: Array
    links: Array
    kept_links: Array


@step
def aggregation(analysis: Analysis) -> Aggregation:
    found, part, sample, coloured = (
        supernodes(analysis),
        network_in_scope(analysis),
        sample_in_scope(analysis),
        node_groups(analysis),
    )
    code, count = analysis.net._data.codes_of(part._data.nodes.index), len(found.radius)
    label = found.of_node[code]
    inside = label >= 0
    votes = np.zeros((count, max(len(coloured.names), 1)))
    np.add.at(votes, (label[inside], coloured.of_node[code][inside]), 1)
    first, second = edges_of(part)
    ends = np.sort(np.column_stack([label[first], label[second]]), axis=1)
    across = (ends[:, 0] >= 0) & (ends[:, 0] != ends[:, 1])
    links, link = np.unique(ends[across], axis=0, return_inverse=True)
    kept_links = np.bincount(link.ravel(), sample._keeps(first, second)[across], len(links)) > 0
    kept = np.bincount(label[inside & sample.mask], minlength=count)
    return Aggregation(votes.sum(axis=1), kept, votes.argmax(axis=1), links, kept_links)
