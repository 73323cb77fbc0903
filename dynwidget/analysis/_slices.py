"""The slices that all views share."""

from ..model import _checked_result
from ..slicing import Slices, Uniform
from ..slicing._base import check_slices
from ._engine import Analysis, step


@step
def slices(analysis: Analysis) -> Slices:
    model = analysis.settings.slicing or Uniform()
    return check_slices(_checked_result(model, model.apply(analysis.net), Slices))


def chosen_slices(analysis: Analysis) -> list[int]:
    """The selected slices that exist: a new slicing may have fewer."""
    return [
        number for number in analysis.settings.selected_slices if number < len(slices(analysis))
    ]
