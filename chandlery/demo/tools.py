"""Acme's repository `tools`: its files, its versions and its distribution."""

from collections.abc import Mapping

from models.publication import DistributionAccess
from services.access import find_owner
from services.file import grant_file
from services.inputs import Attribute
from services.publishing.distribution import DistributionChanges, create_distribution
from services.repositories.modify import UnitToAdd, modify_repository
from services.repositories.repository import RepositoryChanges, create_repository
from services.repositories.version import VersionChanges, update_version
from services.site import Transaction
from services.storage.store import SpooledFile

_VERSIONS: list[dict[str, str | None]] = [
    {
        "README.txt": "Tools for Acme's servers.\n",
        "bin/backup.sh": '#!/bin/sh\ntar -cf backup.tar "$@"\n',
        "bin/old-report.sh": "#!/bin/sh\nuptime\n",
    },
    {
        "bin/backup.sh": '#!/bin/sh\ntar -czf backup.tar.gz "$@"\n',
        "bin/restore.sh": "#!/bin/sh\ntar -xzf backup.tar.gz\n",
    },
    {
        "bin/old-report.sh": None,
        "etc/tools.conf": "keep_backups = 7\n",
    },
]
"""What each version of `tools` changes: a path's new text, or None to remove it."""

_STABLE_VERSION = 2


def scripts() -> dict[str, bytes]:
    """The files of all versions, by their text."""
    return {text: text.encode() for changes in _VERSIONS for text in changes.values() if text}


async def add_tools(tx: Transaction, files: Mapping[str, SpooledFile]) -> int:
    """Create the repository, and return its id. It is served as soon as it is published."""
    acme = await find_owner(tx, "acme")
    for file in files.values():
        await grant_file(tx, acme.id, file)
    described = RepositoryChanges(description="Scripts for Acme's servers")
    tools = await create_repository(tx, "acme", "tools", described)
    for number, changes in enumerate(_VERSIONS, 1):
        added = {path: files[text] for path, text in changes.items() if text}
        version_id, _ = await modify_repository(
            tx,
            tools,
            add=[UnitToAdd(path, file.sha256, file.size) for path, file in added.items()],
            remove_paths=changes.keys() - added.keys(),
        )
        if number == _STABLE_VERSION:
            stable = VersionChanges(labels=[Attribute("stage", "stable")], pinned=True)
            await update_version(tx, version_id, stable)
    following = DistributionChanges(repository_id=tools, access=DistributionAccess.PUBLIC)
    await create_distribution(tx, "acme", "tools", following)
    return tools
