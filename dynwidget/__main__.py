"""`dynwidget FILE -o page.html`: an explorer as a web page, for people without a notebook."""

import argparse
import sys
import warnings
from pathlib import Path
from typing import Any

import dynwidget as dw

from ._explorer import VIEWS

__all__: list[str] = []

_COLUMNS = ("source", "target", "time", "end", "weight")
_LAYOUT_OPTIONS = ("sep", "encoding", "decimal", "sheet")
_SHARING_OPTIONS = ("leave_out", "replace_ids")
# The options that go to `dw.read`. The others go to the explorer.
_READING_OPTIONS = (
    *_COLUMNS,
    *_LAYOUT_OPTIONS,
    *("nodes", "node_columns", "directed", "static", "time_unit", "time_format", "missing"),
)


def main(arguments: list[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    options = vars(_make_parser().parse_args(arguments))
    files = options.pop("file")
    title = Path(files[0]).name
    output = Path(options.pop("output", f"{title.split('.')[0] or 'page'}.html"))
    reading = {name: options.pop(name) for name in _READING_OPTIONS if name in options}
    sharing = {name: options.pop(name) for name in _SHARING_OPTIONS if name in options}
    inputs = [*files, reading.get("nodes", "")]
    try:
        if output.resolve() in {Path(file).resolve() for file in inputs}:
            raise dw.InputError(f"{output} is an input. Name another page with -o.")
        explorer = _open_explorer(files, reading, options)
        contents = explorer.to_html(output, title=title, **sharing)
    except dw.Error as error:
        print(f"dynwidget: {error}", file=sys.stderr)
        return 1
    print(f"{explorer.network}\nWrote {output}. {contents}")
    return 0


def _open_explorer(files: list[str], reading: dict[str, Any], settings: dict[str, Any]) -> Any:
    if "slice_width" in settings:
        settings["slicing"] = dw.slicing.Uniform(settings.pop("slice_width"))
    if files[0].endswith(".dynw"):
        return dw.load(files[0], **settings, **reading)
    # The network's notes say the same, and are printed at the end.
    with warnings.catch_warnings(action="ignore", category=dw.DataWarning):
        net = dw.read(files[0] if len(files) == 1 else files, **reading)
        return dw.Explorer(net, **settings)


def _make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        "dynwidget",
        description="Turn a network file, or a saved .dynw file, into one web page that works "
        "offline.",
        epilog="Where a message suggests an argument such as time_format=, use the option "
        "--time-format.",
        argument_default=argparse.SUPPRESS,
    )
    add = parser.add_argument
    add("file", nargs="+", help="the events; several files are one snapshot each")
    add("-o", "--output", help="the page to write; by default named after the file")
    add("--version", action="version", version=dw.__version__)
    for role in _COLUMNS:
        add(
            f"--{role}", type=_number_or_text, metavar="COLUMN", help="a name, or a position from 0"
        )
    add("--nodes", metavar="FILE", help="a node table")
    add(
        "--node-columns", type=_names, metavar="A,B", help="names for a node table without a header"
    )
    add("--directed", action="store_true", help="events go from source to target")
    add("--static", action="store_true", help="ignore any times")
    add("--time-unit", metavar="UNIT", help="read numbers as dates: s, ms, us or ns from 1970")
    add("--time-format", metavar="LAYOUT", help="such as %%d/%%m/%%Y")
    add("--missing", choices=("raise", "drop"), help="what to do with incomplete rows")
    for name in _LAYOUT_OPTIONS:
        add(f"--{name}", help="if it is misjudged")
    add("--color", metavar="ATTRIBUTE", help="a node attribute, or community")
    add("--views", type=_names, metavar="A,B", help=f"from {', '.join(VIEWS)}")
    add(
        "--slice-width",
        type=_number_or_text,
        metavar="WIDTH",
        help="a number, or for dates 1h, 1D and so on",
    )
    add("--sample-rate", type=float, metavar="SHARE", help="the share of events drawn at first")
    add("--node-sample-rate", type=float, metavar="SHARE", help="the share of nodes kept")
    add("--leave-out", type=_names, metavar="A,B", help="columns that the page is not to hold")
    add("--replace-ids", action="store_true", help="number the nodes in place of their ids")
    return parser


def _names(text: str) -> list[str]:
    return text.split(",")


def _number_or_text(text: str) -> Any:
    for number_type in (int, float):
        try:
            return number_type(text)
        except ValueError:
            pass
    return text


if __name__ == "__main__":
    sys.exit(main())
