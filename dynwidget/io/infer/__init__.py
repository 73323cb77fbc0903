"""Working out what a table means: its layout, its columns' roles, its times and its ids.

This package is not public. It offers to scans what they share with `read`.
"""

from .._raw import RawTable
from .cells import is_worth_dropping
from .dates import looks_dated
from .roles import find_roles

__all__ = ["RawTable", "find_roles", "is_worth_dropping", "looks_dated"]
