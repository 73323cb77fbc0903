"""XML as a tree, with the entities that make a small file huge kept in check."""

import re
from collections.abc import Callable
from typing import Any
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from ...errors import InputError
from .._options import Limits

LINE = "(line)"


def parse_xml(data: bytes, name: str, limits: Limits) -> Element:
    """Tags lose their prefixes, and each element gets its line number as the attribute `LINE`."""
    parser, builder = expat.ParserCreate(), TreeBuilder()
    entities: dict[str, int] = {}
    text_length = 0

    def refuse(problem: str, limit: str) -> InputError:
        return InputError(
            f"{name}, line {parser.CurrentLineNumber:,}: {problem}. If you trust the file, raise "
            f"the limit with limits=dw.Limits({limit}=...)."
        )

    def check_length(length: int) -> None:
        if length > limits.field_length:
            raise refuse(
                f"a value or entity is longer than {limits.field_length:,} characters",
                "field_length",
            )

    def declare(entity: str, is_parameter: bool, value: str | None, *_: Any) -> None:
        inner = re.findall(r"&([^#;][^;]*);", value or "")
        known = {*entities, "amp", "lt", "gt", "quot", "apos"}
        if value is None or is_parameter or not known.issuperset(inner):
            raise InputError(
                f"{name}: the XML entity {entity!r} refers outside the file, or ahead. It is not read."
            )
        entities[entity] = len(value) + sum(entities.get(part, 1) for part in inner)
        check_length(entities[entity])
        if len(entities) > limits.xml_entities:
            raise refuse(
                f"more than {limits.xml_entities:,} XML entities are declared", "xml_entities"
            )

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal text_length
        text_length = 0
        check_length(max(map(len, attributes.values()), default=0))
        builder.start(
            tag.rpartition(":")[2], {**attributes, LINE: f"line {parser.CurrentLineNumber:,}"}
        )

    def text(characters: str) -> None:
        nonlocal text_length
        text_length += len(characters.strip())
        check_length(text_length)
        builder.data(characters)

    parser.StartElementHandler, parser.CharacterDataHandler = start, text
    parser.EndElementHandler = lambda tag: builder.end(tag.rpartition(":")[2])
    parser.EntityDeclHandler = declare
    try:
        parser.Parse(data.lstrip(b" \t\r\n"), True)
    except InputError:
        raise
    except (expat.ExpatError, ValueError, LookupError) as error:
        raise InputError(f"{name} is not well-formed XML: {error}.") from None
    return builder.close()


_CONVERTERS: dict[str, Callable[[str], Any]] = {
    **dict.fromkeys(("integer", "int", "long", "short", "byte"), int),
    **dict.fromkeys(("float", "double"), float),
    "boolean": lambda text: text.strip().lower() in ("true", "1"),
}


def typed(text: str | None, kind: str | None) -> Any:
    """A value of its declared type. One that does not fit stays text."""
    try:
        return None if text is None else _CONVERTERS.get(kind or "", str)(text)
    except ValueError:
        return text
