import pytest


@pytest.fixture(autouse=True)
def _retry_at_once(monkeypatch):
    monkeypatch.setattr("services.fetching.upstream._FIRST_PAUSE_SECONDS", 0)
