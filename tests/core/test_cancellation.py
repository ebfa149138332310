from concurrent.futures import ThreadPoolExecutor
from threading import Event

import pytest

from lifeprice.core.cancellation import Cancelled, cancelled_by, checkpoint


def test_a_checkpoint_stops_only_the_work_that_was_cancelled():
    stop = Event()
    with cancelled_by(stop), ThreadPoolExecutor(1) as other_work:
        checkpoint()
        stop.set()
        with pytest.raises(Cancelled):
            checkpoint()
        assert other_work.submit(checkpoint).exception() is None
    checkpoint()
