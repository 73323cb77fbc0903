"""The widget in a notebook: its outputs, and its answers to what the browser asks."""

from typing import Any

import ipywidgets
from IPython.display import display

from .._explorer import Analysis, Settings
from ..errors import Error
from ._still import LateStill, still_of
from ._synced import Synced

# The browser should have the finished views before the kernel turns to the still picture.
_SECONDS_BEFORE_STILL = 1.0


class Displayed(Synced):
    """A widget that can be shown, and that does what its buttons ask for."""

    def _open(self, *arguments: Any, **keywords: Any) -> None:
        # The pictures that the notebook is not yet sure to have.
        self._late_stills: list[LateStill] = []
        super()._open(*arguments, **keywords)
        self.on_msg(self._on_request)

    def _repr_mimebundle_(self, **options: Any) -> Any:
        if self.comm is None:
            return {"text/plain": repr(self)}, {}
        data, metadata = super()._repr_mimebundle_(**options)
        data["text/plain"] = repr(self)
        # IPython passes options when it shows something. Any other caller gets the picture at once.
        if self._session.is_draft and options:
            self._promise_still()
        else:
            with self._analysing() as analysis:
                data |= still_of(analysis)
        self._notices.is_displayed = True
        return data, metadata

    if hasattr(ipywidgets.Widget, "_ipython_display_"):

        def _ipython_display_(self) -> None:
            # This is how ipywidgets 7 shows a widget, and its own way would leave the picture out.
            data, metadata = self._repr_mimebundle_(include=None, exclude=None)
            display(data, metadata=metadata, raw=True)

    def _promise_still(self) -> None:
        session = self._session
        # A stream will have moved on, and the widget's cache with it.
        moment = Analysis(session.settings_for(session.newest_source)) if self._follower else None
        self._late_stills.append(LateStill(moment))
        self._draw_stills_soon()

    def _publish(self, settings: Settings, payloads: dict[str, Any]) -> None:
        super()._publish(settings, payloads)
        self._draw_stills_soon()

    def _before_change_from_python(self) -> None:
        # So a cell's picture is the same whether or not the next cell is run at once.
        if self._late_stills and self._is_answering and not self._session.is_stopped:
            self._draw_stills()

    def _draw_stills_soon(self) -> None:
        """See to the pictures even if the browser never asks, as for a cell that is out of view."""
        if self._kernel is not None and self._late_stills and not self._session.is_draft:
            self._kernel.call_later(_SECONDS_BEFORE_STILL, self._draw_stills)

    def _draw_stills(self) -> None:
        for still in self._late_stills:
            if not still.is_drawn:
                try:
                    still.draw(self._session.analysis(self._session.last_good))
                except Exception as error:  # nobody asked for it here, so nobody can catch it
                    self._late_stills = []
                    self._notices.show_error(error)
                    return
            still.send()
        if self._is_answering:
            self._late_stills = []

    def _on_request(self, _widget: Any, request: Any, _buffers: Any) -> None:
        if request.get("action") == "news":
            self._answer_with_news(request)
            return
        try:
            with self._session.lock, self._serving_browser():
                self._answer(request)
        except Error as error:
            self._notices.show_error(error)

    def _answer_with_news(self, request: dict[str, Any]) -> None:
        """Send what the threads have left in the outbox, and say whether to ask again."""
        # Read first, so that all that came before the end of the work is in this answer.
        is_working = not self._worker.is_idle
        is_live = self._follower is not None and not self._session.value_of("paused")
        had_news = self._outbox.fetch()
        if not is_working and not self._session.is_draft:
            self._draw_stills()
        self._reply(request, {"isPending": is_working or is_live, "isBusy": is_working or had_news})

    def _reply(
        self, request: dict[str, Any], answer: dict[str, Any], buffers: list[bytes] | None = None
    ) -> None:
        # The ticket tells the display that asked from the others.
        self.send({"ticket": request.get("ticket"), **answer}, buffers)

    def _answer(self, request: dict[str, Any]) -> None:
        """Do what a button in the browser asks for."""
        action = request.get("action")
        if action == "undo":
            self._move_in_history(-1)
        elif action == "redo":
            self._move_in_history(1)
        elif action == "cancel":
            self._job.cancel()
        elif action == "resume":
            self._job.request()
        elif action == "reorder" and self._follower:
            self._follower.rebase(reorder=True)
            self._job.request()
        elif action == "restart" and self._follower:
            self._follower.ask_for_restart()
