"""Parsing XML into a tree, with a check on the entities that can make a small file huge."""

import re
from collections.abc import Callable
from typing import Any
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from ...errors import InputError
from .._options import Limits

# The attribute in which each element gets its place in the file, as words.
LINE = "(line)"
_BUILT_IN_ENTITIES = {"amp", "lt", "gt", "quot", "apos"}
_CONVERTERS: dict[str, Callable[[str], Any]] = {
    **dict.fromkeys(("integer", "int", "long", "short", "byte"), int),
    **dict.fromkeys(("float", "double"), float),
    "boolean": lambda text: text.strip().lower() in ("true", "1"),
}


def parse_xml(data: bytes, file_name: str, limits: Limits) -> Element:
    """Return the root element. Tags lose their prefixes."""
    return _GuardedParser(file_name, limits).parse(data)


def typed_value(text: str | None, type_name: str | None) -> Any:
    """Return text as a value of its declared type. One that does not fit stays text."""
    if text is None:
        return None
    try:
        return _CONVERTERS.get(type_name or "", str)(text)
    except ValueError:
        return text


class _GuardedParser:
    """Builds a tree from expat's events, and stops as soon as a limit is passed."""

    def __init__(self, file_name: str, limits: Limits) -> None:
        self._file_name = file_name
        self._limits = limits
        self._builder = TreeBuilder()
        self._entity_lengths: dict[str, int] = {}
        self._text_length = 0
        self._expat = expat.ParserCreate()
        self._expat.StartElementHandler = self._start_element
        self._expat.EndElementHandler = self._end_element
        self._expat.CharacterDataHandler = self._add_text
        self._expat.EntityDeclHandler = self._declare_entity

    def parse(self, data: bytes) -> Element:
        try:
            self._expat.Parse(data.lstrip(b" \t\r\n"), True)
        except InputError:
            raise
        except (expat.ExpatError, ValueError, LookupError) as error:
            raise InputError(f"{self._file_name} is not well-formed XML: {error}.") from None
        return self._builder.close()

    def _start_element(self, tag: str, attributes: dict[str, str]) -> None:
        self._text_length = 0
        self._check_length(max(map(len, attributes.values()), default=0))
        line = f"line {self._expat.CurrentLineNumber:,}"
        self._builder.start(_without_prefix(tag), {**attributes, LINE: line})

    def _end_element(self, tag: str) -> None:
        self._builder.end(_without_prefix(tag))

    def _add_text(self, characters: str) -> None:
        self._text_length += len(characters.strip())
        self._check_length(self._text_length)
        self._builder.data(characters)

    def _declare_entity(self, name: str, is_parameter: bool, value: str | None, *_: Any) -> None:
        """Work out an entity's length from those it refers to, without expanding any."""
        references = re.findall(r"&([^#;][^;]*);", value or "")
        declared = {*self._entity_lengths, *_BUILT_IN_ENTITIES}
        if value is None or is_parameter or not declared.issuperset(references):
            raise InputError(
                f"{self._file_name}: the XML entity {name!r} refers outside the file, or ahead. "
                "It is not read."
            )
        length = len(value) + sum(self._entity_lengths.get(each, 1) for each in references)
        self._check_length(length)
        self._entity_lengths[name] = length
        if len(self._entity_lengths) > self._limits.xml_entities:
            problem = f"more than {self._limits.xml_entities:,} XML entities are declared"
            raise self._limit_error(problem, "xml_entities")

    def _check_length(self, length: int) -> None:
        if length > self._limits.field_length:
            problem = f"a value or entity is longer than {self._limits.field_length:,} characters"
            raise self._limit_error(problem, "field_length")

    def _limit_error(self, problem: str, limit: str) -> InputError:
        return InputError(
            f"{self._file_name}, line {self._expat.CurrentLineNumber:,}: {problem}. If you trust "
            f"the file, raise the limit with limits=dw.Limits({limit}=...)."
        )


def _without_prefix(tag: str) -> str:
    return tag.rpartition(":")[2]
