"""Readers and writers, a module for each format. A reader returns a `RawTable`.

Nothing here is public.
"""

__all__: list[str] = []
