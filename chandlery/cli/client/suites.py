"""The options that name a Debian suite."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Annotated

from chandlery.cli.client.options import option
from chandlery.cli.client.transport import Json
from models.errors import invalid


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
        """None if nothing changes. The API takes a suite whole, so `present` fills the gaps."""
        lists = {"components": self.components, "architectures": self.architectures}
        given: Json = {name: one or [] for name, one in lists.items() if one or name in unset}
        if self.suite:
            given["name"] = self.suite
        if given and not (self.suite or present):
            raise invalid(None, "There is no suite yet, so give --suite too.")
        return (present or {}) | given if given else None
