"""The options that say whom a remote trusts, and whether it takes an installer tree."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Annotated

from chandlery.cli.client.options import flag, option
from chandlery.cli.client.transport import Json
from chandlery.cli.kit.key_files import keys_in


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
        """The members that were given or unset."""
        given: Json = {}
        if self.trusted_keys or "trustedKeys" in unset:
            given["trusted_keys"] = keys_in(self.trusted_keys or ())
        if self.installer_tree is not None or "installerTree" in unset:
            given["installer_tree"] = bool(self.installer_tree)
        return given
