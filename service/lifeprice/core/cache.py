"""A cache that is bounded in bytes. What it holds must be a pure function of the key."""

from collections import OrderedDict
from collections.abc import Hashable
from threading import Lock
from typing import Any, Generic, TypeVar
from weakref import WeakSet

Value = TypeVar("Value")


class Cache(Generic[Value]):
    """Drops the least recently used values once their stated sizes pass `capacity`."""

    def __init__(self, capacity: int) -> None:
        self.capacity = capacity
        self.size = 0
        self._entries: OrderedDict[Hashable, tuple[Value, int]] = OrderedDict()
        self._lock = Lock()
        _caches.add(self)

    def get(self, key: Hashable) -> Value | None:
        with self._lock:
            entry = self._entries.get(key)
            if entry is None:
                return None
            self._entries.move_to_end(key)
            return entry[0]

    def put(self, key: Hashable, value: Value, size: int) -> Value:
        """Keep the value, unless it would push out more than half of everything else."""
        if size <= self.capacity // 2:
            with self._lock:
                self.size += size - self._entries.pop(key, (value, 0))[1]
                self._entries[key] = value, size
                while self.size > self.capacity:
                    self.size -= self._entries.popitem(last=False)[1][1]
        return value

    def clear(self) -> None:
        with self._lock:
            self._entries.clear()
            self.size = 0


_caches: WeakSet[Cache[Any]] = WeakSet()


def clear_caches() -> None:
    """Empty every cache in the process, which changes no answer."""
    for cache in list(_caches):
        cache.clear()
