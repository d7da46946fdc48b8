"""An upstream's `Release`: which indexes of packages it has, and where."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from urllib.parse import quote

from formats.content import Suite
from formats.deb.stanzas import LARGEST_STANZA, Stanza, only_stanza
from formats.deb.suite import ALL, DEFAULT_ARCHITECTURES, SuiteHeader, header_of, is_flat
from formats.digests import is_digest
from formats.errors import FormatError, quoted
from formats.interface.syncing import ListedFile

_LISTS = {"SHA256": "sha256", "SHA512": "sha512", "SHA1": "sha1", "MD5Sum": "md5"}
_ENDINGS = (".xz", ".gz", "", ".zst", ".bz2")
"""The endings of an index, in the order tried. `Release` also lists some that are not served."""
_INDEX = re.compile(r"(.+)(?<!/debian-installer)/binary-([^/]+)/Packages(?:\.\w+)?")
_SIGNED = b"-----BEGIN PGP SIGNED MESSAGE-----"
_SIGNATURE = b"\n-----BEGIN PGP SIGNATURE-----"
_EMPTY_LINE = re.compile(rb"\n[ \t\r]*\n")


@dataclass(frozen=True, slots=True)
class PackageIndex:
    """A `Packages` file, and the forms in which upstream may serve it."""

    component: str
    arch: str | None
    """None for the index of a flat repository, which covers every architecture."""
    forms: Sequence[ListedFile]


def folder_of(suite: Suite) -> str:
    """The suite's folder, relative to the remote's address. It is empty or ends in a slash."""
    folder = suite.name.removeprefix("./").lstrip("/") if is_flat(suite) else f"dists/{suite.name}/"
    return quote(folder, safe="/+~")


def read_release(chunks: Iterable[bytes]) -> Stanza:
    """Parse `Release`, or the signed text of `InRelease`. The signature is not verified here."""
    text = bytearray()
    for chunk in chunks:
        text += chunk
        if len(text) > LARGEST_STANZA:
            raise FormatError("it is too large for a Release file")
    plain = bytes(text).removeprefix(b"\xef\xbb\xbf")
    if plain.lstrip().startswith(_SIGNED):
        signed, signature, _ = plain.lstrip().partition(_SIGNATURE)
        if not signature:
            raise FormatError("it ends before its signature")
        plain = re.sub(rb"(?m)^- ", b"", _EMPTY_LINE.split(signed, maxsplit=1)[-1] + b"\n")
    return only_stanza(plain, "it")


def flat_header(release: Stanza, suite: Suite) -> SuiteHeader:
    """The header of a flat repository. It always lists `all`, whose packages suit any host."""
    named = suite.architectures or release.get("Architectures").split() or DEFAULT_ARCHITECTURES
    header = header_of(release, "flat", ["main"], dict.fromkeys([*named, ALL]))
    # apt warns of a suite whose `Release` has another name for it.
    header.other_fields.update(Suite="flat", Codename="flat")
    return header


def chosen_indexes(release: Stanza, suite: Suite) -> tuple[SuiteHeader, list[PackageIndex]]:
    """The header and the indexes of the components and architectures that `suite` asks for."""
    listed = _listed_files(release)

    def forms(path: str) -> list[ListedFile]:
        return list(_forms(release, listed, folder_of(suite), path))

    if is_flat(suite):
        if not (found := forms("Packages")):
            raise FormatError("it lists no Packages file with a checksum")
        return flat_header(release, suite), [PackageIndex("main", None, found)]
    places = [(one[1], one[2]) for one in map(_INDEX.fullmatch, listed) if one]
    if not (places or release.get("Components")):
        raise FormatError("it names no component. If it is a flat repository's, end the suite in /")
    folders = dict.fromkeys(component for component, _ in places)
    named = {one: _folder(one, folders) for one in release.get("Components").split() or folders}
    asked = [named.get(one, one) for one in suite.components or ()]
    components = _chosen("component", asked, list(named.values()))
    offered = release.get("Architectures").split() or [arch for _, arch in places]
    arches = _chosen(
        "architecture", suite.architectures, [one for one in offered if one != "source"]
    )
    indexes = (
        PackageIndex(component, arch, forms(f"{component}/binary-{arch}/Packages"))
        for component in components
        for arch in dict.fromkeys([*arches, ALL])
    )
    header = header_of(release, suite.name, components, arches)
    return header, [index for index in indexes if index.forms]


def _folder(component: str, folders: Iterable[str]) -> str:
    """A component's folder. Debian's security archive lists `updates/main`, but uses `main/`."""
    return component if component in folders else component.rpartition("/")[2]


def _chosen(what: str, asked: Sequence[str] | None, offered: Sequence[str]) -> list[str]:
    offered = list(dict.fromkeys(offered))
    for one in asked or ():
        if one not in offered and (what, one) != ("architecture", ALL):
            raise FormatError(f"it has no {what} {quoted(one)}, only {quoted(' '.join(offered))}")
    return list(dict.fromkeys(asked or offered))


def _listed_files(release: Stanza) -> dict[str, tuple[str, str]]:
    """For each path, the preferred checksum field that lists it, and its digest there."""
    listed: dict[str, tuple[str, str]] = {}
    for field, algorithm in _LISTS.items():
        for words in map(str.split, release.get(field).split("\n")):
            if len(words) == 3 and is_digest(digest := f"{algorithm}:{words[0].lower()}"):
                listed.setdefault(words[2].removeprefix("./"), (field, digest))
    return listed


def _forms(
    release: Stanza, listed: dict[str, tuple[str, str]], folder: str, path: str
) -> Iterator[ListedFile]:
    for name in (path + ending for ending in _ENDINGS if path + ending in listed):
        field, digest = listed[name]
        reference = folder + quote(name, safe="/+~")
        if release.get("Acquire-By-Hash").lower() == "yes":
            beside = reference[: reference.rfind("/") + 1]
            yield ListedFile(f"{beside}by-hash/{field}/{digest.partition(':')[2]}", digest)
        yield ListedFile(reference, digest)
