"""An explorer's state as code, as a file and as a page."""

from .code import code_of
from .dynw_reader import load_file
from .dynw_writer import save_file
from .page import page_of
from .page_contents import page_state
from .redaction import NewIds

__all__ = ["NewIds", "code_of", "load_file", "page_of", "page_state", "save_file"]
