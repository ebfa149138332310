"""Generate Java and TypeScript clients from docs/openapi.json, and call a service through them.

python -m tests.clients.generated

It needs a JDK, npm, and Debian's libhttpmime-java and libgeronimo-annotation-1.3-spec-java.
"""

import json
import os
import re
import shutil
import subprocess
import tempfile
from importlib.resources import files
from pathlib import Path

import httpx

from tests.api.document import COMMITTED
from tests.serving import serving

HERE = Path(__file__).parent
GENERATOR = files("openapi_generator_cli") / "openapi-generator.jar"
DEBIAN_JARS = (
    "httpmime",
    "httpclient",
    "httpcore",
    "commons-logging",
    "geronimo-annotation-1.3-spec",
)
TYPESCRIPT = "typescript@5.9.3"

VASICEK = {"type": "vasicek", "r0": 0.0475, "kappa": 0.21, "theta": 0.0457, "sigma": 0.0056}
POLICY = {
    "product": "term",
    "age": 30,
    "sex": "male",
    "term": 20,
    "sum_insured": 100_000_000,
    "expenses": {"premium_share": [0.4, 0.05], "per_policy": 50_000},
    "simulation": {"seed": 5_000_000_000},
    "rate_model": VASICEK,
}
TABLE = "age,male\n30,0.001\n31,0.002\n32,0.003\n"


def run(*command, folder):
    done = subprocess.run(list(map(str, command)), cwd=folder, capture_output=True, text=True)
    if done.returncode:
        raise SystemExit(f"{command[0]} failed:\n{done.stdout[-5000:]}{done.stderr[-5000:]}")
    return done.stdout


def generate(folder, *options):
    run("java", "-jar", GENERATOR, "generate", "-i", COMMITTED, "-o", ".", *options, folder=folder)


def by_hand(url):
    """What the two programs must read, from the same requests written as JSON."""

    def post(path, body):
        return httpx.post(url + path, json=body, trust_env=False, timeout=60).json()

    quote = post("/v1/quotes", POLICY)
    item = post("/v1/quotes", POLICY | {"age": 40, "include": ["cash_flows"]})
    row = post("/v1/life-tables", {"sex": "male", "rate_model": VASICEK})["rows"][30]
    return {
        "gross": quote["premium"]["gross"],
        "fingerprint": quote["fingerprint"],
        "replayed": quote["fingerprint"],
        "item": item["premium"]["gross"],
        "cash_flows": len(item["cash_flows"]),
        "failed_item": "outside_table",
        "refusal": [422, "age"],
        "d_and_D": [row["d"], row["D"]],
        "imported": [0.001, 0.002, 0.003],
    }


def through_java(url, folder):
    # Debian does not package the library behind openApiNullable, and its Jackson is too old.
    # The generator's own jar holds the Jackson that its clients are written for.
    generate(folder, "-g", "java", "--library", "native", "-p", "openApiNullable=false")
    jars = [str(GENERATOR), *(f"/usr/share/java/{name}.jar" for name in DEBIAN_JARS)]
    classes = ["-cp", os.pathsep.join(["classes", *jars])]
    page = (COMMITTED.parent / "integrating.md").read_text("utf-8")
    example = re.search(r"```java\n(.*?)```", page, re.S)[1]
    (folder / "FirstQuote.java").write_text(example.replace("http://127.0.0.1:8000", url))
    (folder / "table.csv").write_text(TABLE)
    sources = [*(folder / "src" / "main").rglob("*.java"), "FirstQuote.java", HERE / "Calls.java"]
    run(
        "javac",
        "-proc:none",
        "-encoding",
        "UTF-8",
        "-d",
        "classes",
        *classes,
        *sources,
        folder=folder,
    )
    printed = float(run("java", *classes, "FirstQuote", folder=folder))
    assert f'"payable": {printed:.0f}}}' in page, "the page's Java gives another premium"
    return json.loads(run("java", *classes, "Calls", url, "table.csv", folder=folder))


def through_typescript(url, folder):
    generate(folder, "-g", "typescript-fetch")
    shutil.copy(HERE / "calls.ts", folder)
    run("npm", "install", "--prefix", ".", "--no-audit", "--no-fund", TYPESCRIPT, folder=folder)
    options = ["--strict", "--target", "es2020", "--module", "commonjs", "--outDir", "built"]
    run("node_modules/.bin/tsc", *options, "calls.ts", folder=folder)
    script = "require('./built/calls').main(...process.argv.slice(1))"
    return json.loads(run("node", "--eval", script, url, TABLE, folder=folder))


def main():
    with serving() as server:
        expected = by_hand(server.url)
        for name, through in {"Java": through_java, "TypeScript": through_typescript}.items():
            with tempfile.TemporaryDirectory() as folder:
                read = through(server.url, Path(folder))
            assert read == expected, f"{name} read {read}, and not {expected}"
            print(f"The {name} client gets a quote, a batch, a refusal, a life table and an import")


if __name__ == "__main__":
    main()
