"""The groups that colour the nodes."""

from ..._core import Array
from ..._graph import has_weak_communities
from ..._groups import Groups, group_nodes, means_communities
from ..cache import Analysis, are_equal, step


@step
def node_groups(analysis: Analysis) -> Groups:
    """Return the groups of `color`, with their colours."""
    settings = analysis.settings
    return group_nodes(analysis.net, settings.color, settings.palette)


@step
def group_values(analysis: Analysis) -> Array:
    """Return a number for each node that is equal within a group, and -1 for no group.

    Unlike `node_groups`, this does not depend on the palette.
    """
    return group_nodes(analysis.net, analysis.settings.color).value


@step
def groups_remark(analysis: Analysis) -> str:
    """Return what the legend says of the groups: that we chose them, and whether they are weak."""
    color = analysis.settings.color
    remarks = []
    if color is not None and are_equal(color, analysis.settings.chosen_color):
        remarks.append("chosen from the data")
    if has_weak_groups(analysis):
        remarks.append("weak: little clearer than chance")
    return "; ".join(remarks)


def has_weak_groups(analysis: Analysis) -> bool:
    """Return whether the groups are communities, and weak ones. A stream's are not judged."""
    are_communities = means_communities(analysis.net, analysis.settings.color)
    return are_communities and analysis.source.feed is None and has_weak_communities(analysis.net)
