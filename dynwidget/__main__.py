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
_READING = (
    *_COLUMNS,
    "nodes",
    "node_columns",
    "directed",
    "static",
    "time_unit",
    "time_format",
    "missing",
    "sep",
    "encoding",
    "decimal",
    "sheet",
)


def _number_or_text(text: str) -> Any:
    for kind in (int, float):
        try:
            return kind(text)
        except ValueError:
            pass
    return text


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        "dynwidget",
        description="Turn a network file, or a saved .dynw file, into one web page that works offline.",
        epilog="Where a message suggests an argument such as time_format=, use the option --time-format.",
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
        "--node-columns",
        type=lambda text: text.split(","),
        metavar="A,B",
        help="names for a node table without a header",
    )
    add("--directed", action="store_true", help="events go from source to target")
    add("--static", action="store_true", help="ignore any times")
    add("--time-unit", metavar="UNIT", help="read numbers as dates: s, ms, us or ns from 1970")
    add("--time-format", metavar="LAYOUT", help="such as %%d/%%m/%%Y")
    add("--missing", choices=("raise", "drop"), help="what to do with incomplete rows")
    for name in ("sep", "encoding", "decimal", "sheet"):
        add(f"--{name}", help="if it is misjudged")
    add("--color", metavar="ATTRIBUTE", help="a node attribute, or community")
    add(
        "--views", type=lambda text: text.split(","), metavar="A,B", help=f"from {', '.join(VIEWS)}"
    )
    add(
        "--slice-width",
        type=_number_or_text,
        metavar="WIDTH",
        help="a number, or for dates 1h, 1D and so on",
    )
    add("--sample-rate", type=float, metavar="SHARE", help="the share of events drawn at first")
    add("--node-sample-rate", type=float, metavar="SHARE", help="the share of nodes kept")
    return parser


def main(arguments: list[str] | None = None) -> int:
    options = vars(_parser().parse_args(arguments))
    files = options.pop("file")
    output = Path(options.pop("output", f"{Path(files[0]).name.split('.')[0] or 'page'}.html"))
    reading = {name: options.pop(name) for name in _READING if name in options}
    try:
        if output.resolve() in {
            Path(file).resolve() for file in [*files, reading.get("nodes", "")]
        }:
            raise dw.InputError(f"{output} is an input. Name another page with -o.")
        if "slice_width" in options:
            options["slicing"] = dw.slicing.Uniform(options.pop("slice_width"))
        if files[0].endswith(".dynw"):
            explorer = dw.load(files[0], **options, **reading)
        else:
            with warnings.catch_warnings():
                warnings.simplefilter(
                    "ignore", dw.DataWarning
                )  # the network's notes are printed below
                explorer = dw.Explorer(
                    dw.read(files[0] if len(files) == 1 else files, **reading), **options
                )
        explorer.to_html(output, title=Path(files[0]).name)
    except dw.Error as error:
        print(f"dynwidget: {error}", file=sys.stderr)
        return 1
    print(f"{explorer.network}\nWrote {output}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
