"""The TypeScript that is generated from Python is current, and says what Python sends."""

import types
import typing
from typing import Literal, TypedDict

import pytest

import dynwidget as dw
from dynwidget._explorer import PAYLOADS, SETTINGS, VIEWS
from tools import generate_typescript
from tools.typescript_types import TypeWriter


def test_the_generated_files_are_current():
    folder = generate_typescript.FOLDER
    on_disk = {path.name: path.read_text("utf-8") for path in folder.iterdir()}
    assert on_disk == generate_typescript.generated_files(), "run: make bundle"


@pytest.mark.parametrize(
    ("annotation", "expected"),
    [
        (int | float | None, "number | null"),
        (list[str | bool], "(string | boolean)[]"),
        (list[tuple[int, str]], "[number, string][]"),
        (dict[Literal["a", "b"], list[int]], 'Record<"a" | "b", number[]>'),
    ],
)
def test_annotations_become_types(annotation, expected):
    assert TypeWriter().type_of(annotation) == expected


def test_two_payloads_cannot_share_a_name():
    class Rows(TypedDict):
        count: int

    class RowsPayload(TypedDict):
        names: list[str]

    with pytest.raises(TypeError, match="both be called Rows"):
        TypeWriter().type_of(tuple[Rows, RowsPayload])


def conforms(value, annotation):
    """Whether a value that is about to be sent has the type that the browser is promised."""
    origin = typing.get_origin(annotation)
    arguments = typing.get_args(annotation)
    if isinstance(annotation, typing.NewType):
        dtype = annotation.__name__.removesuffix("Array").lower()
        return isinstance(value, dict) and value.get("dtype") == dtype
    if typing.is_typeddict(annotation):
        fields = typing.get_type_hints(annotation)
        has_the_keys = isinstance(value, dict) and value.keys() == fields.keys()
        return has_the_keys and all(conforms(value[key], fields[key]) for key in fields)
    if origin is Literal:
        return value in arguments
    if origin in (typing.Union, types.UnionType):
        return any(conforms(value, option) for option in arguments)
    if origin is dict:
        if not isinstance(value, dict):
            return False
        return all(conforms(pair, tuple[arguments]) for pair in value.items())
    if origin in (list, tuple):
        if not isinstance(value, list | tuple):
            return False
        expected = arguments * len(value) if origin is list else arguments
        return len(value) == len(expected) and all(map(conforms, value, expected))
    if annotation in (int, float):
        return isinstance(value, int | float) and not isinstance(value, bool)
    return isinstance(value, annotation)


@pytest.mark.slow
def test_what_is_sent_has_the_generated_types(school):
    w = dw.Explorer(
        school,
        views=list(VIEWS),
        color="class",
        node_sample_rate=0.5,
        selected_slices=[1, 2],
        selected_nodes=school.nodes.index[:5],
        time_zoom=school.time_range,
    )
    state = w.get_state()
    expected = {name: declaration.kind.wire_type for name, declaration in SETTINGS.items()}
    expected |= {name: typing.get_type_hints(pack)["return"] for name, pack in PAYLOADS.items()}
    del expected["_stream"]
    assert [name for name in expected if not conforms(state[name], expected[name])] == []
