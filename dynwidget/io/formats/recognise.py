"""Telling a file's format by how it begins, since names are so often wrong or absent."""

import re
from collections.abc import Callable

from ...errors import InputError
from .._options import Options
from .._raw import RawTable
from .dialects import read_delimited
from .edge_lists import read_edge_list
from .excel import read_excel
from .gdf import read_gdf
from .gexf import read_gexf
from .gml import read_gml
from .graphml import read_graphml
from .json_files import read_json
from .pajek import read_pajek
from .parquet import read_parquet
from .xml_tree import parse_xml
from .zeek import read_zeek

Reader = Callable[[bytes, str, Options], RawTable]

_HEAD_BYTES = 2**14
_XML_READERS = {"gexf": read_gexf, "graphml": read_graphml}
_COMMENTS = re.compile(rb"(?:(?:[#%]|//)[^\r\n]*|/\*.*?\*/|\s)*+", re.DOTALL)
_THROUGH_GEPHI = "Open it in Gephi, and export it as GEXF"

# By the first bytes: what the file is, and what to do with it.
_REFUSED_BINARY = {
    rb"\xd0\xcf\x11\xe0": ("an old or password-protected Excel file", "Save it as .xlsx or CSV"),
    rb"\x80[\x02-\x05]": ("a pickle, which could run any code", "Save it as Parquet or CSV"),
    rb"\x93NUMPY": ("a NumPy array", "Give dw.read the result of np.load"),
    rb"SQLite format 3\0": ("a database", "Give dw.read the result of pd.read_sql"),
    rb"ARROW1\0": ("an Arrow file", "Give dw.read the result of pd.read_feather"),
    rb"MATLAB \d\.\d MAT": ("a MATLAB file", "Give dw.read a matrix from scipy.io.loadmat"),
    rb"RD[XA]\d\n|X\n\0\0\0": ("R data", "Save it from R with write.csv"),
}
# By the first text after any comments.
_REFUSED_TEXT = {
    rb"(?i)dl\s*[\s,]\s*(n[rcm]?\s*[=\s]\s*\d|format\s*=)": ("a UCINET DL file", _THROUGH_GEPHI),
    rb'(?i)(strict\s+)?(di)?graph\s*(\s\w+|"[^"]*")?\s*\{': ("a Graphviz file", _THROUGH_GEPHI),
    rb"(?i)\*node data": ("a NetDraw VNA file", _THROUGH_GEPHI),
    rb'\(tlp "': ("a Tulip file", _THROUGH_GEPHI),
    rb"DGS00\d\s": ("a GraphStream DGS file", "Write it from GraphStream as GEXF"),
    rb"LEDA\.GRAPH\s": ("a LEDA file", "Give dw.read the result of networkx.read_leda"),
    rb"(c[^\n]*\n)*p [a-z]{2,} \d+ \d+\s+[acen] ": ("a DIMACS file", "Keep its lines of edges"),
    rb"From \S+ +\w{3} \w{3} [^\n]*\n[\w-]+: ": ("a mailbox", "Make a table of its headers first"),
}
_TEXT_READERS: dict[bytes, Reader] = {
    rb"(?i)\*(network|vertices|arcs(list)?|edges(list)?)\b(?![,;])": read_pajek,
    rb'(?i)((creator|version)\s+("[^"]*"|\S+)\s+)*graph\s*\[': read_gml,
    rb"(?i)(node|edge)def>": read_gdf,
    rb"""[^\s{]+[ \t,;][^\s{]+[ \t,;]\{(\}|['"][^\r\n]*\})[ \t]*(\r|\n|$)""": read_edge_list,
}


def reader_for(data: bytes, file_name: str) -> Reader:
    """Return the function that reads a file. Only what is nothing else is taken for a table."""
    if data.startswith(b"PAR1") and b"\0" in data:
        return read_parquet
    if data.startswith(b"PK\x03\x04"):
        return read_excel
    _refuse_any(_REFUSED_BINARY, data[:_HEAD_BYTES], file_name)
    # Without its zeros and its byte order mark, UTF-16 starts as ASCII does.
    head = data[:_HEAD_BYTES].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")
    if re.match(rb"(?i)<(\?xml|!--|!doctype|gexf|graphml|html)", head):
        return _read_xml
    starts_like_json = re.match(rb'\{\s*"|\[\s*[{\["]', head)
    if starts_like_json or re.search(r"(?i)\.(nd)?jsonl?(\.\w+)?$", file_name):
        return read_json
    comments = _COMMENTS.match(head)
    start = comments.end() if comments else 0
    if re.search(rb"(?m)^#fields\t", head[:start]):
        return read_zeek
    _refuse_any(_REFUSED_TEXT, head[start:], file_name)
    if file_name.lower().endswith(".tgf"):
        raise InputError(f"{file_name} is in Trivial Graph Format. {_THROUGH_GEPHI}.")
    readers = (read for pattern, read in _TEXT_READERS.items() if re.match(pattern, head[start:]))
    return next(readers, read_delimited)


def _refuse_any(formats: dict[bytes, tuple[str, str]], head: bytes, file_name: str) -> None:
    for pattern, (name, remedy) in formats.items():
        if re.match(pattern, head):
            raise InputError(f"{file_name} is {name}. {remedy}.")


def _read_xml(data: bytes, file_name: str, options: Options) -> RawTable:
    root = parse_xml(data, file_name, options.limits)
    if root.tag not in _XML_READERS:
        raise InputError(f"{file_name} is XML with a <{root.tag[:40]}> root, not GEXF or GraphML.")
    return _XML_READERS[root.tag](root, file_name)
