"""Sphinx's settings for the manual. `make site` builds it, with the README as its first page."""

import dataclasses
import inspect
import re
import shutil
from pathlib import Path

from sphinx.util.inspect import stringify_signature
from sphinx.util.typing import stringify_annotation

import dynwidget as dw
from dynwidget._core import fields_of, source_of
from dynwidget._explorer import SETTINGS, Settings

project = "dynwidget"
release = dw.__version__
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon"]
root_doc = "README"
include_patterns = ["README.md", "docs/*.md"]
html_theme = "furo"
html_title = project
html_show_copyright = False
html_copy_source = False
myst_heading_anchors = 3
# Docstrings put code between single backticks, as Markdown does.
default_role = "code"
autodoc_default_options = {"members": True}
autodoc_member_order = "bysource"
napoleon_use_ivar = True
python_use_unqualified_type_names = True
python_maximum_signature_line_length = 88
toc_object_entries_show_parents = "hide"


def examples():
    """Yield the name and the explorer of each page that examples.md shows."""
    school = dw.datasets.synthetic_school()
    yield "school", dw.Explorer(school, drift=True)
    days = {
        "baseline_range": ("2024-09-16", "2024-09-17"),
        "time_range": ("2024-09-17", "2024-09-18"),
    }
    yield "questions", dw.Explorer(school, views=["matrix", "table"], matrix_rows="groups", **days)
    morning = ("2024-09-17 08:30", "2024-09-17 11:00")
    trace = {"selected_nodes": ["3A-01"], "spreading": dw.spreading.Reach()}
    yield "tracing", dw.Explorer(school, time_range=morning, time_zoom=morning, **trace)


def list_pages(_app, name, source):
    """Give the sidebar the pages that the README's table lists, in its order."""
    if name == root_doc:
        pages = re.findall(r"^\| \[[^]]+\]\((docs/\w+)\.md\)", source[0], re.M)
        source[0] += "\n```{toctree}\n:hidden:\n\n" + "\n".join(pages) + "\n```\n"


def describe_fields(_app, kind, _name, entry, _options, lines):
    """Add what is declared beside a docstring: a model's help, and the settings' types and defaults."""
    if kind == "class" and issubclass(entry, dw.Model):
        helps = [f"    {field.name}: {field.help}" for field in fields_of(entry) if field.help]
        place = lines.index("Example:")
        lines[place:place] = ["Args:", *helps, ""] if helps else []
    if entry is dw.Explorer:
        for field in dataclasses.fields(Settings):
            if field.name in SETTINGS:
                help_text = SETTINGS[field.name].help
                annotation = stringify_annotation(field.type, "smart")
                default = f"Default: `{source_of(field.default)}`."
                place = lines.index(f"    {field.name}: {help_text}")
                lines[place] = f"    {field.name} ({annotation}): {help_text} {default}"


def show_arguments(_app, kind, _name, entry, _options, signature, result):
    """Show a model's fields as its arguments, and none for a result, which users never make."""
    if kind != "class" or not (dataclasses.is_dataclass(entry) or entry is dw.Explorer):
        return signature, result
    _, *parameters = inspect.signature(entry.__init__).parameters.values()
    if any(parameter.name.startswith("_") for parameter in parameters):
        return "", None
    return stringify_signature(inspect.Signature(parameters), unqualified_typehints=True), None


def finish_site(app, error):
    """Write the live examples, and make the README the index."""
    if error is None:
        site = Path(app.outdir)
        for name, explorer in examples():
            explorer.to_html(site / "docs" / f"example-{name}.html", title=f"dynwidget: {name}")
        shutil.copy(site / "README.html", site / "index.html")


def setup(app):
    app.connect("source-read", list_pages)
    # Before Napoleon, which turns the sections into markup.
    app.connect("autodoc-process-docstring", describe_fields, priority=400)
    app.connect("autodoc-process-signature", show_arguments)
    app.connect("build-finished", finish_site)
