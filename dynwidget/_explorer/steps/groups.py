"""The groups that colour the nodes."""

from ..._core import Array
from ..._groups import Groups, group_nodes
from ..cache import Analysis, step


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
