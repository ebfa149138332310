import pytest
from fastapi.testclient import TestClient
from hypothesis import HealthCheck, Phase, settings

from lifeprice.api.app import create_app
from lifeprice.api.settings import Settings
from lifeprice.cases.start_up import open_catalog
from lifeprice.valuation.tuning import tune_process

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
# Shrinking a failure can take minutes. A quick check prints it as it was found.
settings.register_profile(
    "quick",
    settings.get_profile("seeded"),
    max_examples=12,
    phases=[Phase.explicit, Phase.generate],
)
settings.register_profile("thorough", settings.get_profile("seeded"), max_examples=1500)
settings.load_profile("seeded")
tune_process()  # As the service does. Idle BLAS threads would spin on other test workers' cores.


@pytest.fixture(scope="session")
def catalog():
    return open_catalog(None)


@pytest.fixture(scope="session")
def client():
    with TestClient(create_app(Settings(log_level="warning"))) as client:
        yield client
