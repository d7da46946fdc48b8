"""What the commands share about hosts, and `chandlery host-authority`."""

import re
from dataclasses import dataclass
from typing import Annotated

from chandlery.cli.client.documents import Read, View
from chandlery.cli.client.options import option
from chandlery.cli.client.output import print_json
from chandlery.cli.client.session import Session
from chandlery.cli.client.transport import Json
from chandlery.cli.client.verbs import Noun
from chandlery.cli.kit.terminal import say_all
from models.errors import invalid, quoted

commands = Noun()

OVERRIDE = View({"label": "label", "name": "name", "value": "value"})
_AUTHORITY = Read("", View({"authority": "hostAuthority"}))
_OVERRIDE_TEXT = "LABEL:NAME=VALUE"


@dataclass
class HostSettings:
    """Those that a host has, and that an activation key starts it with."""

    release: Annotated[
        str | None, option("--release", "TEXT", "What stands for $releasever, such as 9.4.")
    ] = None
    content_overrides: Annotated[
        list[str] | None,
        option("--override", _OVERRIDE_TEXT, "Such as zoo:enabled=1. Repeat for more."),
    ] = None

    def input(self) -> Json:
        overrides = [_override(text) for text in self.content_overrides or ()]
        return {"release": self.release, "content_overrides": overrides or None}


@commands.reads
async def host_authority(run: Session) -> None:
    """Print the certificate of the CA that signs hosts' certificates."""
    found = await run.read(_AUTHORITY)
    if run.as_json:
        print_json(found)
    else:
        say_all(found["hostAuthority"].splitlines())


def _override(text: str) -> Json:
    # A label may hold colons, and a value anything.
    if parts := re.fullmatch(r"(?P<label>[^=]+):(?P<name>[^:=]+)=(?P<value>.*)", text, re.DOTALL):
        return parts.groupdict()
    raise invalid(None, f"--override takes {_OVERRIDE_TEXT}, not {quoted(text)}.")
