"""The files that point apt at a distribution, and log it in."""

import re

from formats.interface.publishing import ClientSettings

SOURCES, LOGIN = "config.sources", "auth.conf"
RELEASE = re.compile(r"dists/(.+)/(?:In)?Release")

_INDEX = re.compile(r"(.+)/binary-[^/]+/Packages")
_WORD = re.compile("[!-~]+")
"""A value that `auth.conf` can hold. It separates values by spaces, and has no escapes."""


def sources_file(client: ClientSettings) -> str:
    suite = next(found[1] for found in map(RELEASE.fullmatch, client.metadata_paths) if found)
    inner = (path.removeprefix(f"dists/{suite}/") for path in client.metadata_paths)
    components = sorted({found[1] for found in map(_INDEX.fullmatch, inner) if found})
    lines = ["Types: deb", f"URIs: {client.url}", f"Suites: {suite}"]
    lines.append(f"Components: {' '.join(components)}")
    if client.signing_key:
        lines += [
            "Signed-By:",
            *(f" {line.strip() or '.'}" for line in client.signing_key.splitlines()),
        ]
    else:
        lines += [
            "# The distribution has no signing key, so apt can check nothing.",
            "Trusted: yes",
        ]
    return "\n".join(lines) + "\n"


def login_file(client: ClientSettings) -> str:
    if not client.login:
        return "# The distribution is public, and takes no login.\n"
    user, password = client.login
    if not _WORD.fullmatch(password):
        return "# apt cannot read a password with a space. Ask for this file with another token.\n"
    if not _WORD.fullmatch(user):
        # Such a user name can only have come with a token, which works with any user name.
        user = "token"
    # apt sends a login without TLS only if `http://` is spelt out.
    return f"machine {client.url.removeprefix('https://')}\nlogin {user}\npassword {password}\n"
