"""A Debian package as a unit.

Its path is built from its key, so a version cannot hold two packages with the same key.
"""

import re
from urllib.parse import quote

from formats.content import Description, Entry, Package
from formats.deb.stanzas import Stanza
from formats.deb.suite import ARCHITECTURE, require_component
from formats.deb.versions import sort_key
from formats.digests import is_digest
from formats.errors import FormatError, quoted
from formats.kinds import UnitKind

CHECKSUMS = {"SHA256": "sha256", "SHA512": "sha512", "SHA1": "sha1", "MD5sum": "md5"}
"""The fields that hold a checksum, each with its algorithm, the preferred one first."""

# These allow more than Debian's policy does, because vendors' packages break that policy.
_FORMS = {
    "Package": re.compile(r"[A-Za-z0-9][A-Za-z0-9+._-]{0,254}"),
    "Version": re.compile(r"[A-Za-z0-9][A-Za-z0-9+.~:_-]{0,254}"),
    "Architecture": ARCHITECTURE,
}
_SIZE = re.compile("[0-9]{1,15}")
_LEADING = re.compile(r"\A(?:\.?/)+")
_LAST_FIELD = b"\nFilename: "


def package_entry(stanza: Stanza, component: str, rank: int = 0) -> Entry:
    """Build a package's entry from its stanza, which this changes.

    Upstream's `Filename` becomes the entry's reference, and the stanza gets our own path instead.
    """
    name, version, arch = identity_of(stanza)
    path = f"pool/{component}/{name}/{name}_{version.replace(':', '_')}_{arch}.deb"
    listed_at, size = _LEADING.sub("", stanza.get("Filename")), stanza.get("Size")
    digest = _digest_of(stanza)
    if not (listed_at and digest):
        raise FormatError(f"{quoted(name)} has no {'usable checksum' if listed_at else 'Filename'}")
    # In a snapshot the percentage would never rise, so some hosts would never get the update.
    stanza.remove("Phased-Update-Percentage")
    stanza.set("Filename", path)
    description = Description(
        f"{component}/{name}_{version}_{arch}",
        {
            "summary": stanza.get("Description").partition("\n")[0],
            "component": component,
            "arch": arch,
        },
        (stanza.text(),),
        Package(name, version, arch, sort_key(version), component),
    )
    reference = None if listed_at == path else quote(listed_at, safe="/+~")
    known_size = int(size) if _SIZE.fullmatch(size) else None
    return Entry(UnitKind.CONTENT, path, digest, known_size, rank, reference, description)


def identity_of(stanza: Stanza) -> list[str]:
    """Validate and return a package's name, version and architecture."""
    values = [stanza.get(field) for field in _FORMS]
    for (field, form), value in zip(_FORMS.items(), values, strict=True):
        if not form.fullmatch(value):
            whose = "a package" if field == "Package" else quoted(values[0])
            raise FormatError(f"{whose} has no usable {field}: {quoted(value)}")
    return values


def component_in(path: str) -> str:
    """The component in a path that `package_entry` has built."""
    return require_component(path.removeprefix("pool/").rsplit("/", 2)[0])


def component_meant_by(path: str) -> str:
    """The component in a user's path: `contrib` for `contrib/a.deb` or `pool/contrib/a/a.deb`."""
    first, slash, _ = path.removeprefix("pool/").partition("/")
    return require_component(first if slash or not first.lower().endswith(".deb") else "main")


def path_in(document: bytes) -> str:
    return document.rpartition(_LAST_FIELD)[2].decode().rstrip()


def with_filename(document: bytes, path: str) -> bytes:
    """A stored stanza as it is published. `Filename` is always its last field."""
    return b"%b%b%b\n\n" % (document.rpartition(_LAST_FIELD)[0], _LAST_FIELD, path.encode())


def _digest_of(stanza: Stanza) -> str | None:
    for field, name in CHECKSUMS.items():
        if is_digest(digest := f"{name}:{stanza.get(field).lower()}"):
            return digest
    return None
