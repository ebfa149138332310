"""Install a wheel or a git URL away from the checkout, and see that it serves.

python -m tests.deploy.installed REQUIREMENT
"""

import re
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

import httpx

from tests.serving import serving

ROOT = Path(__file__).parents[2]
STATIC = ROOT / "service" / "lifeprice" / "web" / "static"
WORKED_EXAMPLE = {
    "product": "term",
    "age": 30,
    "sex": "male",
    "term": 20,
    "sum_insured": 100_000_000,
    "rate_model": {"type": "constant", "rate": 0.04928},
}


def check_pages(client):
    """Both pages, what they name, and every file that they could load later."""
    assets = [path.relative_to(STATIC).as_posix() for path in STATIC.rglob("*.*")]
    paths = {f"/assets/{name}" for name in [*assets, "libraries/plotly.min.js"]}
    for page in ("/", "/docs"):
        named = re.findall(r'(?:src|href)="/?(assets/[^"]+)"', client.get(page).text)
        assert named
        paths.update(named)
    for path in paths:
        client.get(path).raise_for_status()


def check(requirement):
    with tempfile.TemporaryDirectory() as folder:
        venv.create(folder, with_pip=True)
        python = str(Path(folder, "bin", "python"))
        pinned = ["--constraint", ROOT / "constraints.txt"]
        install = [python, "-m", "pip", "install", "--quiet", *pinned, requirement]
        subprocess.run(install, check=True, cwd=folder)
        with (
            serving(python=python, cwd=folder, log=sys.stderr) as server,
            httpx.Client(base_url=server.url, trust_env=False) as client,
        ):
            quote = client.post("/v1/quotes", json=WORKED_EXAMPLE).json()
            assert round(quote["premium"]["net"]) == 164_843
            check_pages(client)
    print(f"{requirement} installs and serves")


if __name__ == "__main__":
    check(sys.argv[1])
