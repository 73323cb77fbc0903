"""The still picture that a saved notebook shows where no kernel runs."""

import base64
from typing import Any

import ipywidgets
from IPython.display import display

from .._explorer import Analysis, draw_thumbnail

_WIDGET_TYPE = "application/vnd.jupyter.widget-view+json"


def still_of(analysis: Analysis) -> dict[str, str]:
    """Return the picture as part of a cell's output."""
    return {"image/png": base64.b64encode(draw_thumbnail(analysis)).decode()}


class LateStill:
    """An output that gets the picture once that is finished.

    Changing the explorer's own output would rebuild it under the user's hands. So this is a second
    output, in which a hidden widget takes the picture's place for as long as the kernel runs.
    """

    def __init__(self, analysis: Analysis | None) -> None:
        """Add the output. With an analysis, it will show that and not the one given to `draw`."""
        self._analysis = analysis
        cover = ipywidgets.Box(layout={"display": "none"})
        self._data: dict[str, Any] = {_WIDGET_TYPE: cover.get_view_spec(), "text/plain": ""}
        self._output = display(self._data, raw=True, display_id=True)

    @property
    def is_drawn(self) -> bool:
        """Whether it has its picture."""
        return "image/png" in self._data

    def draw(self, analysis: Analysis) -> None:
        """Draw the picture. Only the main thread may, since matplotlib's style is global."""
        self._data |= still_of(self._analysis or analysis)

    def send(self) -> None:
        """Put the picture in the notebook."""
        self._output.update(self._data, raw=True)
