"""deploy/nginx.conf under a real nginx, with loopback addresses in place of its own."""

import os
import shutil
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

from tests.serving import free_port, running

CONFIGURATION = Path(__file__).parents[2] / "deploy" / "nginx.conf"
NGINX = shutil.which("nginx", path=f"{os.environ.get('PATH', '')}{os.pathsep}/usr/sbin")


@contextmanager
def proxying(first, second):
    """Run nginx before the replicas at these two URLs."""
    address = f"127.0.0.1:{free_port()}"
    with tempfile.TemporaryDirectory() as folder:
        Path(folder).chmod(0o755)  # Started by root, nginx's workers run as nobody.
        text = CONFIGURATION.read_text()
        for own, local in {
            "/tmp/": f"{folder}/",
            "listen 8080": f"listen {address}",
            "replica-1:8000": first.removeprefix("http://"),
            "replica-2:8000": second.removeprefix("http://"),
        }.items():
            assert own in text
            text = text.replace(own, local)
        Path(folder, "nginx.conf").write_text(text)
        command = [NGINX, "-p", folder, "-c", "nginx.conf", "-e", "stderr", "-g", "daemon off;"]
        with running(command, f"http://{address}", stderr=subprocess.DEVNULL) as proxy:
            yield proxy
