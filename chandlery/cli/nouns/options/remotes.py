"""The options that describe a remote: its credentials, its Debian suite and the keys it trusts."""

import getpass
import sys
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

from chandlery.cli.client.session import camel_case
from chandlery.cli.client.transport import Json
from chandlery.cli.kit.files import open_to_read
from chandlery.cli.nouns.options.common import flag, option, read_text
from formats.openpgp.verifying import key_text
from models.errors import invalid


def _secret_file(name: str, what: str) -> Any:
    return option(name, "FILE", f"Holds {what}. `-` is standard input.")


@dataclass
class Credentials:
    """Secrets come from files, because other users can see a process's arguments."""

    username: Annotated[str | None, option("--username", "TEXT", "For HTTP Basic.")] = None
    password: Annotated[str | None, _secret_file("--password-file", "the password")] = None
    bearer_token: Annotated[str | None, _secret_file("--bearer-token-file", "a token")] = None
    ca_cert: Annotated[str | None, _secret_file("--ca-cert", "certificates to trust")] = None
    client_cert: Annotated[str | None, _secret_file("--client-cert", "a certificate")] = None
    client_key: Annotated[str | None, _secret_file("--client-key", "its private key")] = None
    proxy_url: Annotated[str | None, option("--proxy-url", "URL", "An HTTP proxy.")] = None
    proxy_username: Annotated[str | None, option("--proxy-username", "TEXT", "Its user.")] = None
    proxy_password: Annotated[str | None, _secret_file("--proxy-password-file", "its password")] = (
        None
    )

    def input(self, unset: Collection[str] = ()) -> Json:
        """The fields of the API's input that were given, or named by `--unset`."""
        values = vars(self)
        if list(values.values()).count("-") > 1 and not sys.stdin.isatty():
            raise invalid(None, "Only one option can read standard input.")
        direct = ("username", "proxy_url", "proxy_username")
        return {
            name: value if value is None or name in direct else _read_secret(name, value)
            for name, value in values.items()
            if value is not None or camel_case(name) in unset
        }


def _read_secret(name: str, file: str) -> str:
    if file == "-" and sys.stdin.isatty():
        return getpass.getpass(f"{name.replace('_', ' ').capitalize()}: ")
    if secret := read_text(file).rstrip("\r\n"):
        return secret
    raise invalid(None, f"{'The input' if file == '-' else file} is empty.")


@dataclass
class SuiteOptions:
    suite: Annotated[
        str | None,
        option("--suite", "NAME", "For DEB: the remote's suite, or without a remote its own."),
    ] = None
    components: Annotated[
        list[str] | None, option("--component", "NAME", "Of the suite. Repeat for more.")
    ] = None
    architectures: Annotated[
        list[str] | None, option("--architecture", "ARCH", "Of the suite. Repeat for more.")
    ] = None

    def input(self, present: Json | None, unset: Collection[str] = ()) -> Json | None:
        """The suite for the API's input, or None if no option changes it.

        The API takes a suite whole, so the `present` suite supplies what was left out.
        """
        lists = {"components": self.components, "architectures": self.architectures}
        given: Json = {name: one or [] for name, one in lists.items() if one or name in unset}
        if self.suite:
            given["name"] = self.suite
        if given and not (self.suite or present):
            raise invalid(None, "There is no suite yet, so give --suite too.")
        return (present or {}) | given if given else None


@dataclass
class UpstreamOptions:
    trusted_keys: Annotated[
        list[str] | None,
        option("--trusted-key", "FILE", "Check upstream's signature with it. Repeat for more."),
    ] = None
    installer_tree: Annotated[
        bool | None, flag("--installer-tree/--no-installer-tree", "For RPM: sync boot images too.")
    ] = None

    def input(self, unset: Collection[str] = ()) -> Json:
        """The fields of the API's input that were given, or named by `--unset`."""
        given: Json = {}
        if self.trusted_keys or "trustedKeys" in unset:
            given["trusted_keys"] = read_key_files(self.trusted_keys or ())
        if self.installer_tree is not None or "installerTree" in unset:
            given["installer_tree"] = bool(self.installer_tree)
        return given


def read_key_files(files: Iterable[str]) -> list[str]:
    """Read the files of `--trusted-key`, which may be binary, as text."""
    texts = []
    for file in files:
        with open_to_read(Path(file)) as source:
            texts.append(key_text(source.read()))
    return texts
