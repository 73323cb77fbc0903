"""Writes js/src/generated/ from the Python declarations.

Run it as `python -m tools.generate_typescript`, or as part of `make bundle`.
"""

import json
import typing
from pathlib import Path
from typing import Any

from dynwidget._explorer import ALWAYS_SENT, PAYLOADS, SETTINGS, VIEWS, kinds, style
from dynwidget.widget import _WidgetState

from .typescript_types import TypeWriter, doc_comment

FOLDER = Path(__file__).parent.parent / "js" / "src" / "generated"
_HEADER = "// Generated from Python by `make bundle`. Do not edit.\n"


def generated_files() -> dict[str, str]:
    """Return the text of each generated file, by its name."""
    blocks = {"types.ts": _types(), "settings.ts": _settings(), "constants.ts": _constants()}
    return {name: _HEADER + "\n" + "\n\n".join(parts) + "\n" for name, parts in blocks.items()}


def _types() -> list[str]:
    """Return an interface for the traits, and those that it needs."""
    traits = {name: declaration.kind.wire_type for name, declaration in SETTINGS.items()}
    traits |= typing.get_type_hints(_WidgetState)
    for name, pack in PAYLOADS.items():
        payload_type = typing.get_type_hints(pack)["return"]
        traits[name] = payload_type if name in ALWAYS_SENT else payload_type | None
    writer = TypeWriter()
    writer.add_interface("Traits", "Every trait, once its arrays are unpacked.", traits)
    return writer.interfaces


def _settings() -> list[str]:
    """Return the names of the settings that hold a model, and of the others that have a control."""
    families = []
    controlled = []
    for name, declaration in SETTINGS.items():
        if isinstance(declaration.kind, kinds.ModelOf):
            families.append(json.dumps(name))
        elif declaration.label:
            controlled.append(json.dumps(name))
    return [
        doc_comment("The settings that hold a model.")
        + f"export type Family = {' | '.join(families)};",
        doc_comment("The settings that have a control.")
        + f"export type SettingName = {' | '.join(controlled)};",
    ]


def _constants() -> list[str]:
    """Return the shared style's constants, and an object of constants for each view."""
    blocks = [_constant(name, value) for name, value in _upper_case_attributes(style).items()]
    for name, view in VIEWS.items():
        if view.constants is not None:
            comment = doc_comment(view.constants.__doc__ or "")
            blocks.append(comment + _constant(name.upper(), _upper_case_attributes(view.constants)))
    return blocks


def _upper_case_attributes(owner: Any) -> dict[str, Any]:
    return {name: value for name, value in vars(owner).items() if name.isupper() and name[0] != "_"}


def _constant(name: str, value: Any) -> str:
    if isinstance(value, dict):
        entries = "".join(f"  {key}: {json.dumps(item)},\n" for key, item in value.items())
        return f"export const {name} = {{\n{entries}}} as const;"
    return f"export const {name} = {json.dumps(value)} as const;"


if __name__ == "__main__":
    FOLDER.mkdir(exist_ok=True)
    for file_name, text in generated_files().items():
        (FOLDER / file_name).write_text(text, "utf-8")
