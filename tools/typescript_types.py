"""Python's annotations as TypeScript types."""

import inspect
import json
import textwrap
import types
import typing
from typing import Any, Literal

_SCALARS = {str: "string", int: "number", float: "number", bool: "boolean", types.NoneType: "null"}


class TypeWriter:
    """Translates annotations, and collects an interface for each TypedDict that it meets."""

    def __init__(self) -> None:
        self._classes: dict[str, type] = {}
        self._interfaces: list[str] = []

    @property
    def interfaces(self) -> list[str]:
        """The source of each interface met so far."""
        return list(self._interfaces)

    def type_of(self, annotation: Any) -> str:
        """Return the TypeScript for an annotation."""
        if annotation in _SCALARS:
            return _SCALARS[annotation]
        if isinstance(annotation, typing.NewType):
            # The packed arrays are named after the typed arrays that they become.
            return annotation.__name__
        if typing.is_typeddict(annotation):
            return self._interface_name(annotation)
        origin = typing.get_origin(annotation)
        arguments = typing.get_args(annotation)
        if origin is Literal:
            return " | ".join(json.dumps(value) for value in arguments)
        parts = [self.type_of(argument) for argument in arguments]
        if origin in (typing.Union, types.UnionType):
            return " | ".join(dict.fromkeys(parts))
        if origin is list:
            return f"({parts[0]})[]" if " | " in parts[0] else f"{parts[0]}[]"
        if origin is tuple:
            return f"[{', '.join(parts)}]"
        if origin is dict:
            return f"Record<{', '.join(parts)}>"
        raise TypeError(f"There is no TypeScript for the annotation {annotation!r}.")

    def add_interface(self, name: str, doc: str, annotations: dict[str, Any]) -> None:
        """Add an interface with these fields."""
        fields = "".join(f"  {key}: {self.type_of(value)};\n" for key, value in annotations.items())
        self._interfaces.append(f"{doc_comment(doc)}export interface {name} {{\n{fields}}}")

    def _interface_name(self, typed_dict: type) -> str:
        name = typed_dict.__name__.removesuffix("Payload")
        if name not in self._classes:
            self._classes[name] = typed_dict
            self.add_interface(name, typed_dict.__doc__ or "", typing.get_type_hints(typed_dict))
        elif self._classes[name] is not typed_dict:
            raise TypeError(f"Two classes would both be called {name} in TypeScript.")
        return name


def doc_comment(doc: str) -> str:
    """Return a docstring as a JSDoc comment, on its own lines."""
    lines = inspect.cleandoc(doc).splitlines()
    if len(lines) <= 1:
        return "".join(f"/** {line} */\n" for line in lines)
    body = textwrap.indent("\n".join(lines), " * ", lambda line: True).replace(" * \n", " *\n")
    return f"/**\n{body}\n */\n"
