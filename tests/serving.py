"""A real `lifeprice serve` on a free loopback port, for tests and benchmarks."""

import os
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from dataclasses import dataclass

import httpx


@dataclass
class Server:
    url: str
    process: subprocess.Popen


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def wait_until_up(url, process):
    deadline = time.monotonic() + 60
    while process.poll() is None and time.monotonic() < deadline:
        try:
            httpx.get(url, trust_env=False)
        except httpx.TransportError:
            time.sleep(0.02)
        else:
            return
    raise RuntimeError(f"{process.args} did not come up")


@contextmanager
def running(command, url, **options):
    """Start a server, wait until it answers at `url`, and stop it afterwards."""
    process = subprocess.Popen(command, **options)
    try:
        wait_until_up(f"{url}/health", process)
        yield Server(url, process)
    finally:
        process.terminate()
        try:
            process.wait(40)
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()


def eventually(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def serving(
    *arguments, log=subprocess.DEVNULL, python=sys.executable, cwd=None, under=(), **environment
):
    """Run the service with these further arguments and environment variables, in a `with`."""
    port = free_port()
    command = [*under, python, "-m", "lifeprice", "serve", "--port", str(port), *arguments]
    url = f"http://127.0.0.1:{port}"
    return running(command, url, env=os.environ | environment, stdout=log, stderr=log, cwd=cwd)
