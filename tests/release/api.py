"""The public names of the package and their parameters, as plain data."""

import inspect
from importlib import import_module

import dynwidget as dw


def public_api():
    """Return the parameters of each public name. What cannot be called has None."""
    api = {}
    _add_module(api, "dw", dw)
    for name in ("errors", "io", "model", "network", "scans", "streams", "widget"):
        _add_module(api, f"dw.{name}", import_module(f"dynwidget.{name}"), with_members=False)
    return api


def _add_module(api, prefix, module, with_members=True):
    for name in module.__all__:
        entry = getattr(module, name)
        if inspect.ismodule(entry):
            _add_module(api, f"{prefix}.{name}", entry)
            continue
        api[f"{prefix}.{name}"] = _parameters(entry) if with_members else None
        if with_members and inspect.isclass(entry):
            for member in _member_names(entry):
                value = getattr(entry, member, None)
                api[f"{prefix}.{name}.{member}"] = (
                    _parameters(value) if inspect.isfunction(value) else None
                )


def _member_names(kind):
    """Return the public attributes, fields and traits that our own classes define."""
    names = set()
    for base in kind.__mro__:
        if base.__module__.startswith("dynwidget"):
            names |= {*vars(base), *vars(base).get("__annotations__", {})}
    return sorted(name for name in names if not name.startswith("_"))


def _parameters(entry):
    """Return each public parameter as "name", with = if optional and * if by keyword only."""
    if inspect.isclass(entry) and issubclass(entry, BaseException):
        return None
    has_initializer = inspect.isclass(entry) and not issubclass(entry, tuple)
    function = entry.__init__ if has_initializer else entry
    described = []
    for parameter in inspect.signature(function).parameters.values():
        is_variadic = parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD)
        if is_variadic or parameter.name == "self" or parameter.name.startswith("_"):
            continue
        keyword_mark = "*" if parameter.kind is parameter.KEYWORD_ONLY else ""
        default_mark = "" if parameter.default is parameter.empty else "="
        described.append(f"{keyword_mark}{parameter.name}{default_mark}")
    return described
