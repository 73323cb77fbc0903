"""Logs larger than memory, queried where they lie."""

from ._open import scan
from ._scan import Scan

__all__ = ["Scan", "scan"]
