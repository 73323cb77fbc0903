"""The node sample, taken from the whole network or from its brushed part."""

import numpy as np

from ...embedding import Embedding
from ...network import Network
from ...node_sampling import NodeSample, NodeSampler
from ..cache import Analysis, step
from ..style import TRIAL_RATE
from .places import node_embedding


@step
def network_in_scope(analysis: Analysis) -> Network:
    """Return the network that nodes are sampled from."""
    settings = analysis.settings
    if settings.node_sample_scope == "all" or settings.time_range is None:
        return analysis.net
    brushed = analysis.net.between(*settings.time_range)
    active_codes = np.flatnonzero(brushed._data.events_per_node)
    return brushed.subnetwork(brushed._data.ids_of(active_codes))


def compared_rate(analysis: Analysis) -> float:
    """Return the node sample's rate or, while all nodes are kept, the rate of a sample to try."""
    rate = analysis.settings.node_sample_rate
    return TRIAL_RATE if rate == 1 else rate


@step
def sample_in_scope(analysis: Analysis) -> NodeSample:
    """Return the node sample, in the codes of `network_in_scope`. While all are kept, a trial one."""
    return sample_by(analysis, analysis.settings.node_sampling)


def sample_by(analysis: Analysis, model: NodeSampler) -> NodeSample:
    """Return what a sampler keeps of `network_in_scope`, at the compared rate."""
    scope = network_in_scope(analysis)

    def embedding_of_scope() -> Embedding:
        # Only some samplers call this, so that the others never wait for an embedding.
        codes = analysis.net._data.codes_of(scope._data.nodes.index)
        return Embedding(node_embedding(analysis).xy[codes])

    return model.apply(scope, compared_rate(analysis), embedding=embedding_of_scope)


@step
def node_sample(analysis: Analysis) -> NodeSample | None:
    """Return the node sample in the codes of the whole network, or None if every node is kept."""
    if analysis.settings.node_sample_rate == 1:
        return None
    choice = sample_in_scope(analysis)._choice
    whole_code = analysis.net._data.codes_of(network_in_scope(analysis)._data.nodes.index)
    edges = None if choice.edges is None else whole_code[choice.edges]
    return NodeSample(analysis.net, choice._replace(nodes=whole_code[choice.nodes], edges=edges))
