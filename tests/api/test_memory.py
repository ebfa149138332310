import sys

import numpy as np
import pytest

from lifeprice.api.memory import Valve, resident_mebibytes
from lifeprice.core.cache import Cache

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")


def mebibytes(count):
    return np.ones(count << 20, dtype=np.uint8)


def test_caches_are_emptied_only_when_the_worker_is_large():
    cache = Cache(10**9)
    Valve(0).check()
    valve = Valve(resident_mebibytes() + 60)
    cache.put("small", mebibytes(1), 1)
    valve.check()
    assert cache.get("small") is not None
    cache.put("large", mebibytes(100), 1)
    before = resident_mebibytes()
    valve.check()
    assert cache.get("small") is None
    assert resident_mebibytes() < before - 90


def test_work_that_is_large_by_itself_can_still_use_the_caches():
    cache, valve = Cache(10**9), Valve(0)
    valve.check()
    cache.put("small", mebibytes(1), 1)
    valve.check()
    assert cache.get("small") is not None
