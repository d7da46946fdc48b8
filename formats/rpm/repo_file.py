"""The .repo file that points dnf at a repository."""

import re

from formats.content import Address

NAME = "config.repo"

_DEFAULT_EXPIRY_SECONDS = 48 * 3600


def repo_file(address: Address) -> str:
    settings: dict[str, object] = {"name": address.name, "baseurl": address.url, "enabled": 1}
    settings["gpgcheck"] = int(bool(address.gpg_url))
    if keys := [url for url in (address.gpg_url, address.signing_key_url) if url]:
        settings["gpgkey"] = " ".join(keys)
    if address.signing_key_url:
        settings["repo_gpgcheck"] = 1
    if address.grace_seconds is not None:
        # Half of the grace is left for the downloads of a dnf that has just trusted its cache.
        settings["metadata_expire"] = min(address.grace_seconds // 2, _DEFAULT_EXPIRY_SECONDS)
    if address.login:
        settings["username"], settings["password"] = address.login
    # A line break in a value would start a setting of its own.
    lines = (f"{key}={' '.join(str(value).split())}\n" for key, value in settings.items())
    return f"[{re.sub('[^A-Za-z0-9_.-]', '-', address.name)}]\n{''.join(lines)}"
