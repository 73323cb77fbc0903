"""Writes reference.md from the docstrings. Run it as `python -m docs.make_reference`."""

import inspect
import re
import textwrap
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from types import ModuleType
from typing import Any

import dynwidget as dw
from dynwidget._core import fields_of

PATH = Path(__file__).with_name("reference.md")
INTRODUCTION = """# Reference

Every public name. A name that is not here, or that starts with an underscore, may change.
This page is generated from the docstrings. Its examples take `dw`, `np` and `pd` as imported."""


def signature_of(name: str, function: Any) -> str:
    """Return how a function or a class is called, with its types under their short names."""
    signature = inspect.signature(function)
    parameters = [
        parameter
        for parameter in signature.parameters.values()
        if parameter.name != "self" and not parameter.name.startswith("_")
    ]
    result = signature.empty if inspect.isclass(function) else signature.return_annotation
    text = str(inspect.Signature(parameters, return_annotation=result))
    return name + with_short_types(text)


def with_short_types(text: str) -> str:
    """Return a signature without module paths, quotes round types, or addresses."""
    # A marker for "no default" prints with its address.
    text = re.sub(r"<[^<>]* at 0x\w+>", "...", text)
    text = re.sub(r"ForwardRef\('([^']*)'\)", r"\1", text)
    text = re.sub(r"(: |-> )'([^']*)'", r"\1\2", text)
    text = re.sub(r"\b(?:[a-z_]\w*\.)+(?=[A-Za-z_])", "", text)
    text = re.sub(r"ndarray\[(tuple\[\w+, \.\.\.\]|Any), dtype\[Any\]\]", "ndarray", text)
    # Python prints a union in either of two ways, by its version.
    while match := re.search(r"(Optional|Union)\[", text):
        members, stop = split_brackets(text, match.end())
        if match[1] == "Optional":
            members.append("None")
        text = text[: match.start()] + " | ".join(members) + text[stop:]
    return text.replace("NoneType", "None")


def split_brackets(text: str, start: int) -> tuple[list[str], int]:
    """Return the items of the square brackets that open before `start`, and where they end."""
    items = [""]
    depth = 0
    for index in range(start, len(text)):
        letter = text[index]
        depth += (letter == "[") - (letter == "]")
        if depth < 0:
            return [item.strip() for item in items], index + 1
        if letter == "," and depth == 0:
            items.append("")
        else:
            items[-1] += letter
    raise ValueError(f"Unbalanced brackets in {text!r}")


def split_docstring(entry: Any) -> tuple[str, str]:
    """Return a docstring's prose, with its sections as Markdown, and its example as a code block."""
    prose, _, example = inspect.cleandoc(entry.__doc__ or "").partition("\nExample:\n")
    prose = re.sub(r"^(Returns|Raises):\n((?: {4}.*\n?)+)", as_sentence, prose, flags=re.M)
    prose = re.sub(r"\n {8}", " ", prose)
    prose = re.sub(r"^(Args|Attributes):\n", "", prose, flags=re.M)
    prose = re.sub(r"^ {4}([\w, *]+): ", r"- `\1`: ", prose, flags=re.M)
    return prose.strip(), example and f"```pycon\n{textwrap.dedent(example)}\n```"


def as_sentence(section: re.Match[str]) -> str:
    return f"**{section[1]}:** {' '.join(section[2].split())}\n"


def member_lines(cls: type) -> Iterator[str]:
    """Yield a list item for each public method and property that dynwidget gives a class."""
    our_bases = [base for base in cls.__mro__ if base.__module__.startswith("dynwidget")]
    members = {name: member for base in reversed(our_bases) for name, member in vars(base).items()}
    foreign_names = {name for base in cls.__mro__ if base not in our_bases for name in vars(base)}
    for name, member in members.items():
        if name.startswith("_") or name in foreign_names:
            continue
        if inspect.isfunction(member):
            heading = signature_of(name, member)
        elif isinstance(member, property | cached_property):
            getter = member.fget if isinstance(member, property) else member.func
            heading = signature_of(name, getter).replace("() -> ", ": ", 1)
        else:
            continue
        prose, _ = split_docstring(member)
        summary = " ".join(prose.replace("\n- ", "\n").split())
        yield f"- `.{heading}`: {summary}" if summary else f"- `.{heading}`"


def entry_blocks(name: str, entry: Any) -> list[str]:
    """Return the paragraphs on one function or class."""
    prose, example = split_docstring(entry)
    if not inspect.isclass(entry):
        return [f"### {name}", f"`{signature_of(name, entry)}`", prose, example]
    is_model = issubclass(entry, dw.Model) and entry is not dw.Model
    fields = fields_of(entry) if is_model else ()
    is_made_by_users = fields or entry in (dw.Explorer, dw.Stream, dw.Limits)
    signature = f"`{signature_of(name, entry)}`" if is_made_by_users else ""
    field_lines = [f"- `{field.name}`: {field.help}" for field in fields if field.help]
    members = "\n".join([*field_lines, *member_lines(entry)])
    return [f"### {name}", signature, prose, members, example]


def module_blocks(prefix: str, module: ModuleType) -> Iterator[str]:
    """Yield the paragraphs on a module's own entries, and then those on its submodules."""
    entries = {f"{prefix}.{name}": getattr(module, name) for name in module.__all__}
    yield f"## {prefix}"
    for name, entry in entries.items():
        if callable(entry):
            yield from entry_blocks(name, entry)
    for name, entry in entries.items():
        if inspect.ismodule(entry):
            yield from module_blocks(name, entry)


def reference() -> str:
    """Return the text of reference.md."""
    blocks = [INTRODUCTION, *module_blocks("dw", dw)]
    return "\n\n".join(block for block in blocks if block) + "\n"


if __name__ == "__main__":
    PATH.write_text(reference(), "utf-8")
