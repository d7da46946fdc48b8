"""Settings, and their page of the manual."""

import re
from pathlib import Path

import pytest

from chandlery.settings import Settings, read_settings
from models.errors import Refusal


def test_the_manual_has_every_setting_with_its_default():
    manual = (Path(__file__).parents[2] / "docs" / "settings.md").read_text()
    defaults = dict(re.findall(r"^\| `CHANDLERY_(\w+)` \| (.*?) \|", manual, re.MULTILINE))
    assert set(defaults) == {name.upper() for name in Settings.model_fields}
    for name, field in Settings.model_fields.items():
        if type(field.default) is int:
            assert defaults[name.upper()].split()[0] == str(field.default), name


def test_settings_come_from_the_environment(monkeypatch, tmp_path):
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("CHANDLERY_DATA_DIR", "~/data")
    monkeypatch.setenv("CHANDLERY_MAX_PAGE_SIZE", "7")
    monkeypatch.setenv("CHANDLERY_ADMIN_TOKEN", "")
    monkeypatch.setenv("CHANDLERY_DATABASE_URL", "postgresql://me@site:hunter2@db/x\n")
    settings = read_settings()
    assert settings.data_dir == tmp_path / "data"
    assert settings.limits.max_page_size == 7
    assert settings.admin_token is None
    assert settings.database_url.get_secret_value() == "postgresql://me@site:hunter2@db/x"
    assert "hunter2" not in repr(settings)


@pytest.mark.parametrize(
    ("name", "value", "cause"),
    [
        ("MAX_PAGE_SIZE", "0", "greater than 0"),
        ("MAX_UPLOAD_BYTES", "lots", "valid integer"),
        ("DATA_DIR", "~no-such-user/data", "no home folder"),
        ("SECRET_KEY", "hunter2", "at least 32"),
        ("PUBLIC_URL", "example.com", "valid URL"),
        ("BLOCKED_NETWORKS", "10.0.0.0/8, intranet", "network"),
        ("ADMIN_TOKEN", " ", "not blank"),
        ("ADMIN_TOKEN", "hunter2-é", "ASCII"),
        ("METRICS_TOKEN", "hunter2-é", "ASCII"),
        ("CORS_ORIGINS", "*", "origins such as"),
        ("CORS_ORIGINS", "https://ui.example.com/app", "origins such as"),
        ("OIDC_ISSUER", "sso.example.com", "https://"),
        ("OIDC_AUDIENCE", "chandlery", "together with CHANDLERY_OIDC_ISSUER"),
        ("OIDC_CLIENT_ID", "console", "needs CHANDLERY_OIDC_ISSUER"),
        ("LOG_FORMAT", "xml", "json"),
        ("DATABASE_URL", "postgresql://me:x@hunter2@db/x", "%40"),
    ],
)
def test_a_bad_setting_is_named_and_no_secret_is_shown(monkeypatch, name, value, cause):
    monkeypatch.setenv(f"CHANDLERY_{name}", value)
    with pytest.raises(Refusal, match=f"^CHANDLERY_{name}: .*{cause}") as caught:
        read_settings()
    assert "hunter2" not in str(caught.value)
