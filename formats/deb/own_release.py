"""A distribution's own `Release`, with its date and its signatures."""

import re
from datetime import datetime
from email.utils import format_datetime

from formats.deb.stanzas import only_stanza
from formats.errors import quoted
from formats.interface.publishing import IndexFile, Signer

OWN_FILE = re.compile(r"dists/.+/(?:Release|InRelease|Release\.gpg)")

_DATE = re.compile(rb"^Date:.*", re.MULTILINE)
_FIELDS_APT_COMPARES = ("Origin", "Label", "Codename", "NotAutomatic", "ButAutomaticUpgrades")
"""`apt-get update` fails when one of these changes, until someone accepts it on the host."""


def own_files(index: IndexFile, date: datetime, signer: Signer | None) -> dict[str, bytes]:
    text = _DATE.sub(f"Date: {format_datetime(date, usegmt=True)}".encode(), index.text, count=1)
    files = {index.path: text}
    if signer:
        files[f"{index.path}.gpg"] = signer.signature(text)
        files[f"{index.path.removesuffix('Release')}InRelease"] = signer.signed(text)
    return files


def release_changes(before: IndexFile, after: IndexFile) -> list[str]:
    old, new = _compared_fields(before), _compared_fields(after)
    return [
        f"{name} from {quoted(old[name])} to {quoted(new[name])}"
        for name in old
        if old[name] != new[name]
    ]


def _compared_fields(index: IndexFile) -> dict[str, str]:
    release = only_stanza(index.text, index.path)
    suite = index.path.removeprefix("dists/").removesuffix("/Release")
    return {"the suite": suite} | {name: release.get(name) for name in _FIELDS_APT_COMPARES}
