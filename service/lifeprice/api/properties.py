"""Cached properties that do not make one thread wait for another."""

import sys
from contextlib import nullcontext
from functools import cached_property


def unlock_cached_properties() -> None:
    """Make this package's cached properties behave on Python 3.11 as they do from 3.12 on.

    In 3.11 each has one lock for all instances, so while a pool's thread simulates inside one, the
    event loop would wait for it to price any other quote. They are pure, and need no lock.
    """
    modules = [each for name, each in sys.modules.copy().items() if name.startswith("lifeprice.")]
    classes = {each for m in modules for each in vars(m).values() if isinstance(each, type)}
    for member in (each for owner in classes for each in vars(owner).values()):
        if isinstance(member, cached_property) and "lock" in vars(member):
            vars(member)["lock"] = nullcontext()
