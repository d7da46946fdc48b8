"""`chandlery host-authority`, and the hosts' options of `consumer` and `activation-key`."""

import re
from dataclasses import dataclass
from typing import Annotated

from chandlery.cli.client.documents import Layout, Read
from chandlery.cli.client.output import print_json
from chandlery.cli.client.session import Session
from chandlery.cli.client.transport import Json
from chandlery.cli.client.verbs import Noun
from chandlery.cli.kit.terminal import say_all
from chandlery.cli.nouns.options.common import option
from models.errors import invalid, quoted

commands = Noun()

OVERRIDE = Layout({"label": "label", "name": "name", "value": "value"})
_AUTHORITY = Read("", Layout({"authority": "hostAuthority"}))
_OVERRIDE_TEXT = "LABEL:NAME=VALUE"


@dataclass
class HostSettings:
    """The settings of a host. An activation key has them too, as the defaults of its hosts."""

    release: Annotated[
        str | None, option("--release", "TEXT", "What stands for $releasever, such as 9.4.")
    ] = None
    content_overrides: Annotated[
        list[str] | None,
        option("--override", _OVERRIDE_TEXT, "Such as zoo:enabled=1. Repeat for more."),
    ] = None

    def input(self) -> Json:
        overrides = [_parse_override(text) for text in self.content_overrides or ()]
        return {"release": self.release, "content_overrides": overrides or None}


@commands.reads
async def host_authority(session: Session) -> None:
    """Print the certificate of the CA that signs hosts' certificates."""
    found = await session.read(_AUTHORITY)
    if session.as_json:
        print_json(found)
    else:
        say_all(found["hostAuthority"].splitlines())


def _parse_override(text: str) -> Json:
    # A label may hold colons, and a value anything.
    if parts := re.fullmatch(r"(?P<label>[^=]+):(?P<name>[^:=]+)=(?P<value>.*)", text, re.DOTALL):
        return parts.groupdict()
    raise invalid(None, f"--override takes {_OVERRIDE_TEXT}, not {quoted(text)}.")
