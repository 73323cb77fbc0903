"""Reading what `networkx.write_edgelist` writes: two nodes and a dictionary on each line."""

import ast
import re
from typing import Any

from ...errors import InputError
from .._options import Options
from .._raw import RawTable
from .dialects import read_delimited
from .graphs import Attributes, edge_row, graph_table
from .text import decoded_lines

_LINE = re.compile(r"(?P<ends>[^{]*?)(?P<sep>[ \t,;])(?P<attributes>\{.*\})\s*")


def read_edge_list(data: bytes, file_name: str, options: Options) -> RawTable:
    """Return the table of an edge list. The dictionaries are parsed, and never run."""
    rows: list[Attributes] = []
    line_numbers = []
    for number, line in enumerate(decoded_lines(data, file_name, options), 1):
        if not line.strip() or line.startswith("#"):
            continue
        match = _LINE.fullmatch(line)
        ends = match["ends"].split(match["sep"]) if match else []
        attributes = _dictionary_in(match["attributes"]) if match else None
        if attributes is None and not rows:
            # Its braces hold something else, such as JSON.
            return read_delimited(data, file_name, options)
        if len(ends) != 2 or attributes is None:
            raise InputError(
                f"{file_name}, line {number:,} is not two nodes and a dictionary of plain values, "
                "as in a networkx edge list. Give dw.read the graph itself, or write GraphML."
            )
        rows.append(edge_row(ends[0], ends[1], attributes))
        line_numbers.append(number)
    table = graph_table(rows, {}, file_name, set(), textual=True)
    table.nodes = None
    table.directed = None
    table.locate = lambda row: f"line {line_numbers[row]:,}"
    return table


def _dictionary_in(text: str) -> dict[Any, Any] | None:
    try:
        value = ast.literal_eval(_Unwrapper().visit(ast.parse(text, mode="eval")))
    except (SyntaxError, ValueError, TypeError, RecursionError, MemoryError):
        return None
    return value if isinstance(value, dict) else None


class _Unwrapper(ast.NodeTransformer):
    """Turns np.int64(5) and Timestamp('2024-01-01') into the values inside them."""

    def visit_Call(self, node: ast.Call) -> Any:
        is_wrapper = ast.unparse(node.func).startswith(("np.", "Timestamp"))
        return self.visit(node.args[0]) if is_wrapper and len(node.args) == 1 else node
