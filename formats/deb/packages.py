"""A package as a unit. Its path follows from its key, so one unit per path is one per key."""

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
"""The fields that hold one, the best first."""

# Wider than Debian's policy, as vendors' packages are.
_FORMS = {
    "Package": re.compile(r"[A-Za-z0-9][A-Za-z0-9+._-]{0,254}"),
    "Version": re.compile(r"[A-Za-z0-9][A-Za-z0-9+.~:_-]{0,254}"),
    "Architecture": ARCHITECTURE,
}
_SIZE = re.compile("[0-9]{1,15}")
_LEADING = re.compile(r"\A(?:\.?/)+")
_LAST_FIELD = b"\nFilename: "


def package_entry(stanza: Stanza, component: str, rank: int = 0) -> Entry:
    """The stanza's `Filename` becomes the entry's reference, and then our own path."""
    name, version, arch = identity_of(stanza)
    path = f"pool/{component}/{name}/{name}_{version.replace(':', '_')}_{arch}.deb"
    listed_at, size = _LEADING.sub("", stanza.get("Filename")), stanza.get("Size")
    digest = _digest_of(stanza)
    if not (listed_at and digest):
        raise FormatError(f"{quoted(name)} has no {'usable checksum' if listed_at else 'Filename'}")
    # A phase that is frozen would keep the update from some hosts for good.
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
    """The name, the version and the architecture."""
    values = [stanza.get(field) for field in _FORMS]
    for (field, form), value in zip(_FORMS.items(), values, strict=True):
        if not form.fullmatch(value):
            whose = "a package" if field == "Package" else quoted(values[0])
            raise FormatError(f"{whose} has no usable {field}: {quoted(value)}")
    return values


def component_in(path: str) -> str:
    """Of one of our own paths."""
    return require_component(path.removeprefix("pool/").rsplit("/", 2)[0])


def component_meant_by(path: str) -> str:
    """`contrib`, for `contrib`, `contrib/a.deb` and `pool/contrib/a/a.deb`."""
    first, slash, _ = path.removeprefix("pool/").partition("/")
    return require_component(first if slash or not first.lower().endswith(".deb") else "main")


def path_in(document: bytes) -> str:
    return document.rpartition(_LAST_FIELD)[2].decode().rstrip()


def located(document: bytes, path: str) -> bytes:
    return b"%b%b%b\n\n" % (document.rpartition(_LAST_FIELD)[0], _LAST_FIELD, path.encode())


def _digest_of(stanza: Stanza) -> str | None:
    for field, name in CHECKSUMS.items():
        if is_digest(digest := f"{name}:{stanza.get(field).lower()}"):
            return digest
    return None
