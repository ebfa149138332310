"""A limit on the memory that a worker's requests hold together."""

from lifeprice.api.scheduler import BusyError

HELD_BYTES = 120_000_000
"""For the large bodies of all the requests in a worker, as sent and as parsed."""
UNREAD_BYTES = 80_000_000
"""For the large answers that their callers are still reading."""


class Allowance:
    def __init__(self, capacity: int) -> None:
        self._capacity = capacity
        self._held: dict[int, int] = {}

    def take(self, holder: object, size: int) -> None:
        """A holder that is alone always fits, or trying again would never help it."""
        own = self._held.get(id(holder), 0)
        total = sum(self._held.values())
        if total > own and total + size > self._capacity:
            raise BusyError
        self._held[id(holder)] = own + size

    def release(self, holder: object) -> None:
        self._held.pop(id(holder), None)
