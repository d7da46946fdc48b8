"""The .repo file that points dnf at a repository."""

import re

from formats.interface.publishing import ClientSettings

NAME = "config.repo"

_DEFAULT_EXPIRY_SECONDS = 48 * 3600


def repo_file(client: ClientSettings) -> str:
    settings: dict[str, object] = {"name": client.name, "baseurl": client.url, "enabled": 1}
    settings["gpgcheck"] = int(bool(client.gpg_url))
    if keys := [url for url in (client.gpg_url, client.signing_key_url) if url]:
        settings["gpgkey"] = " ".join(keys)
    if client.signing_key_url:
        settings["repo_gpgcheck"] = 1
    if client.grace_seconds is not None:
        # dnf may use its cache until the last moment, so leave it half of the time to download.
        settings["metadata_expire"] = min(client.grace_seconds // 2, _DEFAULT_EXPIRY_SECONDS)
    if client.login:
        settings["username"], settings["password"] = client.login
    # A line break in a value would start a setting of its own.
    lines = (f"{key}={' '.join(str(value).split())}\n" for key, value in settings.items())
    return f"[{re.sub('[^A-Za-z0-9_.-]', '-', client.name)}]\n{''.join(lines)}"
