"""Reading GDF, the format of GUESS and Netvizz: a table of nodes and then one of edges."""

import csv
from typing import Any

from ...errors import InputError
from .._options import Options
from .._raw import RawTable, unique_names
from .graphs import edge_row, graph_table
from .text import decoded_lines


def read_gdf(data: bytes, file_name: str, options: Options) -> RawTable:
    """Return the table of a GDF file."""
    nodes: dict[str, dict[str, Any]] = {}
    edges = []
    line_numbers = []
    directions = set()
    names: list[str] = []
    are_edges = False
    for number, line in enumerate(decoded_lines(data, file_name, options), 1):
        if line[:8].lower() in ("nodedef>", "edgedef>"):
            are_edges = line[0] in "eE"
            # Each name is followed by its type.
            names = unique_names(cell.split()[0] if cell else "" for cell in _cells_of(line[8:]))
        elif line.strip() and names:
            cells = _cells_of(line)
            id_count = 2 if are_edges else 1
            if len(cells) < id_count or any(cells[len(names) :]):
                raise InputError(
                    f"{file_name}, line {number:,}: {len(cells)} cells, where the GDF "
                    f"header names {len(names)}."
                )
            pairs = list(zip(names, cells, strict=False))[id_count:]
            attributes = {name: cell for name, cell in pairs if cell}
            if are_edges:
                directions.add(attributes.pop("directed", "").lower() == "true")
                edges.append(edge_row(cells[0], cells[1], attributes))
                line_numbers.append(number)
            else:
                nodes[cells[0]] = attributes
    table = graph_table(edges, nodes, file_name, directions, textual=True)
    table.locate = lambda row: f"line {line_numbers[row]:,}"
    return table


def _cells_of(line: str) -> list[str]:
    """Split a line whose cells may be in either kind of quotation marks."""
    starts = [cell.lstrip()[:1] for cell in line.split(",")]
    mark = next((start for start in starts if start in ("'", '"')), '"')
    return [
        cell.strip() for cell in next(csv.reader([line], quotechar=mark, skipinitialspace=True), [])
    ]
