"""Caching results for as long as the object that they describe lives."""

from collections.abc import Callable
from functools import wraps
from typing import TypeVar
from weakref import WeakKeyDictionary

_Owner = TypeVar("_Owner")
_Result = TypeVar("_Result")


def cached_per_object(compute: Callable[[_Owner], _Result]) -> Callable[[_Owner], _Result]:
    """Cache a function of one immutable object, such as a network, without keeping it alive."""
    results: WeakKeyDictionary[_Owner, _Result] = WeakKeyDictionary()

    @wraps(compute)
    def cached(owner: _Owner) -> _Result:
        if owner not in results:
            results[owner] = compute(owner)
        return results[owner]

    return cached
