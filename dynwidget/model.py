"""The base of all models, and how their fields are declared."""

from ._core import Model, param

__all__ = ["Model", "param"]
