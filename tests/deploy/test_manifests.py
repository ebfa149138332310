"""The Kubernetes manifests and the Compose file, against their schemas and the service."""

import re
from pathlib import Path

import kubernetes_validate
import pytest
import yaml

from lifeprice.api.settings import PREFIX, READERS, Settings
from lifeprice.version import VERSION
from tests.deploy.proxy import CONFIGURATION

ROOT = Path(__file__).parents[2]
MANIFESTS = {
    path.stem: yaml.safe_load(path.read_text())
    for path in sorted((ROOT / "deploy" / "kubernetes").iterdir())
}
POD = MANIFESTS["deployment"]["spec"]["template"]
[CONTAINER] = POD["spec"]["containers"]
SERVICES = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]


@pytest.mark.parametrize("version", ["1.30", "1.37"])
@pytest.mark.parametrize("name", MANIFESTS)
def test_each_manifest_fits_its_schema(name, version):
    assert kubernetes_validate.validate(MANIFESTS[name], version, strict=True) == version


def test_a_misspelt_field_would_not_fit():
    misspelt = MANIFESTS["service"] | {"spec": {"selectr": {}}}
    with pytest.raises(kubernetes_validate.ValidationError):
        kubernetes_validate.validate(misspelt, "1.30", strict=True)


def test_every_selector_finds_the_pods():
    labels = POD["metadata"]["labels"]
    assert MANIFESTS["service"]["spec"]["selector"] == labels
    assert MANIFESTS["deployment"]["spec"]["selector"]["matchLabels"] == labels
    assert MANIFESTS["disruption-budget"]["spec"]["selector"]["matchLabels"] == labels
    scaled = MANIFESTS["autoscaler"]["spec"]["scaleTargetRef"]["name"]
    assert scaled == MANIFESTS["deployment"]["metadata"]["name"]


def test_the_image_is_this_release():
    assert CONTAINER["image"].endswith(f":{VERSION}")


@pytest.mark.parametrize("probe", ["startupProbe", "livenessProbe", "readinessProbe"])
def test_each_probe_asks_a_route_that_exists(client, probe):
    assert client.get(CONTAINER[probe]["httpGet"]["path"]).status_code == 200


def test_every_variable_is_a_setting():
    names = {each["name"] for each in CONTAINER["env"]} | {*SERVICES["replica-1"]["environment"]}
    assert names <= {PREFIX + name for name in READERS}


def test_requests_get_their_time_to_finish_before_the_container_is_killed():
    pods = Settings.from_environment({e["name"]: e.get("value", "") for e in CONTAINER["env"]})
    assert POD["spec"]["terminationGracePeriodSeconds"] > pods.drain_seconds + pods.shutdown_seconds
    grace = SERVICES["replica-1"]["stop_grace_period"]
    assert int(grace.removesuffix("s")) > Settings().shutdown_seconds


def test_nginx_names_the_replicas_that_compose_starts():
    named = re.findall(r"server (\S+):8000", CONFIGURATION.read_text())
    assert named == [name for name, service in SERVICES.items() if "build" in service]
