"""The .repo file that points dnf at a repository."""

import re

from formats.content import Address

NAME = "config.repo"


def repo_file(address: Address) -> str:
    settings: dict[str, object] = {"name": address.name, "baseurl": address.url, "enabled": 1}
    settings["gpgcheck"] = int(bool(address.gpg_url))
    if address.gpg_url:
        settings["gpgkey"] = address.gpg_url
    if address.login:
        settings["username"], settings["password"] = address.login
    # A line break in a value would start a setting of its own.
    lines = (f"{key}={' '.join(str(value).split())}\n" for key, value in settings.items())
    return f"[{re.sub('[^A-Za-z0-9_.-]', '-', address.name)}]\n{''.join(lines)}"
