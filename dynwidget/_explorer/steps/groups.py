"""The groups that colour the nodes."""

from ..._core import Array
from ..._groups import Groups, group_nodes
from ..cache import Analysis, step


@step
def groups(analysis: Analysis) -> Groups:
    settings = analysis.settings
    return group_nodes(analysis.net, settings.color, settings.palette)


@step
def group_values(analysis: Analysis) -> Array:
    """What 'within a group' compares. Unlike `groups`, it does not depend on the palette."""
    return group_nodes(analysis.net, analysis.settings.color).value
