"""A cached property that makes no thread wait for another."""

from collections.abc import Callable
from typing import Any, Generic, TypeVar

Value = TypeVar("Value")


class cached_property(Generic[Value]):  # noqa: N801
    """As in Python 3.12's functools.

    That of 3.11 has one lock for all instances, so while one thread simulated inside a property,
    every other quote would wait. These values are pure, so finding one twice does no harm.
    """

    def __init__(self, find: Callable[[Any], Value]) -> None:
        self._find = find

    def __get__(self, instance: object, owner: type | None = None) -> Value:
        value = vars(instance)[self._find.__name__] = self._find(instance)
        return value
