"""The checks that go beyond one value's kind."""

from dataclasses import replace
from typing import Any

from .._explorer import SETTINGS, Analysis, Settings, selected_slice_numbers, time_slices
from ..errors import InputError
from ._session import Session


def check_settings(settings: Settings, session: Session) -> Settings:
    """Return the settings with each value checked and in its standard form."""
    values = {
        name: declaration.kind.check(getattr(settings, name), session)
        for name, declaration in SETTINGS.items()
    }
    return replace(settings, **values)


def check_message(sent: dict[str, Any], session: Session) -> None:
    """Raise if a message from the browser holds a bad value for any setting."""
    for name, declaration in SETTINGS.items():
        if name in sent:
            value = declaration.kind.decode(sent[name], session)
            declaration.kind.check(value, session)


def check_slice_numbers(analysis: Analysis, before: Settings | None) -> None:
    """Raise if the user has just named a slice that does not exist.

    Numbers that were already there are left for `fit_slice_numbers`: a new slicing may have fewer
    slices, and is no mistake.
    """
    settings = analysis.settings
    highest = {
        "current_slice": settings.current_slice,
        "selected_slices": max(settings.selected_slices, default=None),
    }
    for name, number in highest.items():
        is_new = before is None or getattr(settings, name) != getattr(before, name)
        if is_new and number is not None and number >= len(time_slices(analysis)):
            last = len(time_slices(analysis)) - 1
            raise InputError(f"{name} must be from 0 to {last:,}, not {number:,}.")


def fit_slice_numbers(analysis: Analysis) -> tuple[str, Any] | None:
    """Return a setting that names a slice which no longer exists, with the value that mends it."""
    settings = analysis.settings
    if settings.current_slice is not None and settings.current_slice >= len(time_slices(analysis)):
        return "current_slice", len(time_slices(analysis)) - 1
    existing = selected_slice_numbers(analysis)
    if len(existing) < len(settings.selected_slices):
        return "selected_slices", existing
    return None
