"""The widget's traits: one for each setting, one for each payload, and a few of its own."""

from typing import Any, Literal, TypedDict

import anywidget
import traitlets

from .._explorer import PAYLOADS, SETTINGS, Declaration, UpdatePayload
from ..errors import InputError


class RefusedError(InputError, traitlets.TraitError):
    """An InputError that `except TraitError` catches too. A traceback shows it as the former."""

    def __reduce__(self) -> tuple[Any, ...]:
        return InputError, self.args


RefusedError.__module__ = InputError.__module__
RefusedError.__name__ = RefusedError.__qualname__ = InputError.__name__


class SettingTrait(traitlets.TraitType):  # type: ignore[type-arg]
    """The trait of a setting. Its kind does the checking and the converting."""

    def __init__(self, declaration: Declaration) -> None:
        super().__init__(None, help=declaration.help)
        self._kind = declaration.kind
        self.tag(sync=True, setting=True, to_json=self._encode, from_json=self._decode)

    def get(self, widget: Any, owner: Any = None) -> Any:
        if self.name == "color":
            # What Python reads must not depend on how far the worker has come.
            widget._settle_color()
        return super().get(widget, owner)

    def _validate(self, widget: Any, value: Any) -> Any:
        # Unlike the base class, check None too: it is a proper value for only some settings.
        try:
            value = self._kind.check(value, widget._session)
            if widget._cross_validation_lock:
                return value
            return self._cross_validate(widget, value)
        except InputError as error:
            raise RefusedError(*error.args) from None

    def _encode(self, value: Any, widget: Any) -> Any:
        return self._kind.encode(value, widget._session)

    def _decode(self, sent: Any, widget: Any) -> Any:
        return self._kind.decode(sent, widget._session)


class Viewport(TypedDict):
    """The pan and zoom of a view of a plane."""

    zoom: float
    x: float
    y: float


class Progress(TypedDict):
    """What Python is working on, and how far it is, if that is known.

    The task is that of the first of `views`, and the others wait. `state` is "cell" for a cell's
    work, which only an interrupt can stop.
    """

    task: str
    fraction: float | None
    views: list[str]
    state: Literal["cell", "background", "stopped"]


class HistoryInfo(TypedDict):
    """Whether undo and redo are possible. `changes` counts every move."""

    undo: bool
    redo: bool
    changes: int


class _WidgetState(TypedDict):
    """The traits that are neither settings nor payloads."""

    _viewports: dict[str, Viewport]
    _progress: Progress | None
    _error: str
    _code: str
    _history: HistoryInfo | None
    _update: UpdatePayload | None


def _make_traits() -> dict[str, Any]:
    traits: dict[str, Any] = {name: SettingTrait(setting) for name, setting in SETTINGS.items()}
    traits |= {name: traitlets.Any().tag(sync=True) for name in PAYLOADS}
    traits |= {
        "_viewports": traitlets.Dict().tag(sync=True),
        "_progress": traitlets.Any(None).tag(sync=True),
        "_error": traitlets.Unicode("").tag(sync=True),
        "_code": traitlets.Unicode("").tag(sync=True),
        "_history": traitlets.Any(HistoryInfo(undo=False, redo=False, changes=0)).tag(sync=True),
        "_update": traitlets.Any(None).tag(sync=True),
    }
    return traits


# The class is made by a call, since its traits come from the declarations.
WidgetWithTraits: Any = type(
    "WidgetWithTraits", (anywidget.AnyWidget,), {"__module__": __name__, **_make_traits()}
)
