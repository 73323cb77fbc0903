"""An explorer's state as code, as a file and as a page."""

from .code import code_of
from .dynw import load as load_file
from .dynw import save as save_file
from .page import page_of

__all__ = ["code_of", "load_file", "page_of", "save_file"]
