"""The .repo file that points dnf at a repository."""

import re

NAME = "config.repo"


def repo_file(
    name: str, url: str, gpg_url: str | None = None, login: tuple[str, str] | None = None
) -> str:
    settings: dict[str, object] = {"name": name, "baseurl": url, "enabled": 1}
    settings["gpgcheck"] = int(bool(gpg_url))
    if gpg_url:
        settings["gpgkey"] = gpg_url
    if login:
        settings["username"], settings["password"] = login
    # A line break in a value would start a setting of its own.
    lines = (f"{key}={' '.join(str(value).split())}\n" for key, value in settings.items())
    return f"[{re.sub('[^A-Za-z0-9_.-]', '-', name)}]\n{''.join(lines)}"
