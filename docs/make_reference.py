"""Writes reference.md from the docstrings. Run it as `python -m docs.make_reference`."""

import inspect
import re
from functools import cached_property
from pathlib import Path

import dynwidget as dw
from dynwidget._core import fields_of

PATH = Path(__file__).with_name("reference.md")
INTRODUCTION = """# Reference

Every public name. A name that is not here, or that starts with an underscore, may change.
This page is generated from the docstrings."""


def call(name, function):
    parameters = [
        parameter.replace(annotation=parameter.empty)
        for parameter in inspect.signature(function).parameters.values()
        if parameter.name != "self" and not parameter.name.startswith("_")
    ]
    # A marker for "no default" prints with its address.
    return re.sub(r"<[^<>]* at 0x\w+>", "...", f"{name}{inspect.Signature(parameters)}")


def prose(thing):
    """A docstring, with its Args and Attributes as lists."""
    text = re.sub(r"\n {8}", " ", inspect.cleandoc(thing.__doc__ or ""))
    text = re.sub(r"^(Args|Attributes):\n", "", text, flags=re.M)
    return re.sub(r"^ {4}([\w, ]+): ", r"- `\1`: ", text, flags=re.M)


def members(kind):
    own = [base for base in kind.__mro__ if base.__module__.startswith("dynwidget")]
    names = {name: member for base in reversed(own) for name, member in vars(base).items()}
    inherited = {name for base in kind.__mro__ if base not in own for name in vars(base)}
    for name, member in names.items():
        is_method = inspect.isfunction(member)
        if (
            name[0] != "_"
            and name not in inherited
            and (is_method or isinstance(member, property | cached_property))
        ):
            summary = " ".join((member.__doc__ or "").split())
            yield f"- `.{call(name, member) if is_method else name}`" + (summary and f": {summary}")


def entry(name, thing):
    if not inspect.isclass(thing):
        return [f"### {name}", f"`{call(name, thing)}`", prose(thing)]
    is_model = issubclass(thing, dw.Model)
    fields = fields_of(thing) if is_model and thing is not dw.Model else ()
    is_called = fields or thing in (dw.Explorer, dw.Stream, dw.Limits)
    lines = [f"- `{field.name}`: {field.help}" for field in fields if field.help]
    signature = f"`{call(name, thing)}`" if is_called else ""
    return [f"### {name}", signature, prose(thing), "\n".join([*lines, *members(thing)])]


def sections(prefix, module):
    things = {f"{prefix}.{name}": getattr(module, name) for name in module.__all__}
    yield f"## {prefix}"
    for name, thing in things.items():
        if callable(thing):
            yield from entry(name, thing)
    for name, thing in things.items():
        if inspect.ismodule(thing):
            yield from sections(name, thing)


def reference():
    return "\n\n".join(filter(None, [INTRODUCTION, *sections("dw", dw)])) + "\n"


if __name__ == "__main__":
    PATH.write_text(reference(), "utf-8")
