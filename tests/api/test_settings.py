import pytest

from lifeprice.api.settings import Settings
from lifeprice.core.errors import InputError


def test_each_variable_is_read():
    environment = {
        "LIFEPRICE_API_KEYS": "one, two,",
        "LIFEPRICE_CORS_ORIGINS": "https://App.example.com,http://localhost:3000",
        "LIFEPRICE_LOG_LEVEL": "WARNING",
        "LIFEPRICE_HEAVY_WORKERS": "2",
        "LIFEPRICE_HEAVY_QUEUE": "0",
        "LIFEPRICE_DRAIN_SECONDS": "5",
        "LIFEPRICE_SHUTDOWN_SECONDS": " 20 ",
    }
    origins = ("https://app.example.com", "http://localhost:3000")
    expected = Settings(("one", "two"), origins, "warning", 2, 0, 5, 20)
    assert Settings.from_environment(environment) == expected


def test_empty_variables_and_those_that_kubernetes_adds_change_nothing():
    environment = {
        "LIFEPRICE_API_KEYS": "",
        "LIFEPRICE_DATA_DIR": "data",
        "LIFEPRICE_PORT": "tcp://service:80",
        "LIFEPRICE_PORT_80_TCP_ADDR": "service",
        "LIFEPRICE_SERVICE_HOST": "service",
    }
    assert Settings.from_environment(environment) == Settings()


@pytest.mark.parametrize(
    ("name", "value", "remedy"),
    [
        ("HEAVY_WORKERS", "0", "from 1 to 64"),
        ("HEAVY_QUEUE", "many", "whole number"),
        ("SHUTDOWN_SECONDS", "1.5", "whole number"),
        ("LOG_LEVEL", "loud", "info, warning, error"),
        ("CORS_ORIGINS", "https://app.example.com/", "no path"),
        ("CORS_ORIGINS", "app.example.com", "https://"),
        ("API_KEYS", ",", "separated by commas"),
        ("API_KEY", "key", "did you mean LIFEPRICE_API_KEYS?"),
        ("DATADIR", "data", "did you mean LIFEPRICE_DATA_DIR?"),
    ],
)
def test_a_bad_setting_is_refused_with_its_name_and_remedy(name, value, remedy):
    with pytest.raises(InputError, match=f"^LIFEPRICE_{name}: ") as refusal:
        Settings.from_environment({f"LIFEPRICE_{name}": value})
    assert remedy in str(refusal.value)


def test_keys_are_never_printed():
    with pytest.raises(InputError) as refusal:
        Settings.from_environment({"LIFEPRICE_API_KEYS": "hunter2 hunter3"})
    assert "hunter" not in str(refusal.value) + repr(Settings(api_keys=("hunter2",)))
