"""Repository metadata for a package, made from its header."""

import stat
from collections.abc import Iterator
from typing import Any

from formats.content import Description
from formats.errors import FormatError
from formats.numbers import LARGEST_INT
from formats.rpm.header import Header
from formats.rpm.packages import description_of, extra_record, version_tag
from formats.rpm.xml import tag

# Tag numbers of the RPM file format.
_NAME, _VERSION, _RELEASE, _EPOCH, _SUMMARY, _DESCRIPTION, _BUILD_TIME = range(1000, 1007)
_SIZE, _LONG_SIZE, _PACKAGER, _URL, _ARCH, _SOURCE_RPM = 1009, 5009, 1015, 1020, 1022, 1044
_PAYLOAD_SIZE, _LONG_PAYLOAD_SIZE = 1007, 271
_OLD_FILE_NAMES, _FILE_MODES, _FILE_FLAGS = 1027, 1030, 1037
_FOLDER_INDEXES, _BASE_NAMES, _FOLDER_NAMES = 1116, 1117, 1118
_CHANGE_TIMES, _CHANGE_AUTHORS, _CHANGE_TEXTS = 1080, 1081, 1082
_FORMAT = {"license": 1014, "vendor": 1011, "group": 1016, "buildhost": 1007, "sourcerpm": 1044}
_DEPENDENCIES = {  # names, flags, versions
    "provides": (1047, 1112, 1113),
    "requires": (1049, 1048, 1050),
    "conflicts": (1054, 1053, 1055),
    "obsoletes": (1090, 1114, 1115),
    "recommends": (5046, 5048, 5047),
    "suggests": (5049, 5051, 5050),
    "supplements": (5052, 5054, 5053),
    "enhances": (5055, 5057, 5056),
}
_COMPARISONS = {2: "LT", 4: "GT", 8: "EQ", 10: "LE", 12: "GE"}
_NEEDED_BY_SCRIPTS = 32 | 64 | 128 | 512 | 1024
_GHOST = 64
_NEWEST_CHANGES = 10
_LONGEST_FILE_LIST = 64 * 2**20


def describe(signature: Header, header: Header, digest: str, size: int) -> Description:
    facts: dict[str, Any] = {
        "name": header.text(_NAME),
        "epoch": header.number(_EPOCH),
        "version": header.text(_VERSION),
        "release": header.text(_RELEASE),
        "arch": header.text(_ARCH) if _SOURCE_RPM in header else "src",
        "summary": header.text(_SUMMARY).strip() or None,
    }
    named = all(facts[key] and facts[key].isprintable() for key in ("name", "version", "arch"))
    if not named or facts["epoch"] > LARGEST_INT:
        raise FormatError("it has no valid name, version or architecture")
    try:
        files, changes = dict(_files(header)), _changes(header)
        dependencies = [line for kind in _DEPENDENCIES for line in _dependencies(header, kind)]
    except FormatError:
        raise
    except ValueError, IndexError:
        raise FormatError("the lists in its header do not match") from None
    algorithm, _, checksum = digest.partition(":")
    built = header.number(_BUILD_TIME)
    installed = header.number(_LONG_SIZE, _SIZE)
    archive = signature.number(_LONG_PAYLOAD_SIZE, _PAYLOAD_SIZE)
    primary = [
        '<package type="rpm">',
        tag("name", facts["name"]),
        tag("arch", facts["arch"]),
        version_tag(facts),
        tag("checksum", checksum, type=algorithm, pkgid="YES"),
        tag("summary", header.text(_SUMMARY)),
        tag("description", header.text(_DESCRIPTION)),
        tag("packager", header.text(_PACKAGER)),
        tag("url", header.text(_URL)),
        tag("time", file=built, build=built),
        tag("size", package=size, installed=installed, archive=archive),
        "<format>",
        *(tag(f"rpm:{name}", header.text(number)) for name, number in _FORMAT.items()),
        tag("rpm:header-range", start=header.start, end=header.end),
        *dependencies,
        *(line for path, line in files.items() if _is_primary(path)),
        "</format>",
        "</package>\n",
    ]
    extras = (extra_record(digest, facts, lines) for lines in (files.values(), changes))
    return description_of(facts, "\n".join(primary).encode(), *extras)


def _is_primary(path: str) -> bool:
    """Whether a file goes into `primary`, where clients expect those that are often depended on."""
    return path.startswith("/etc/") or "bin/" in path or path == "/usr/lib/sendmail"


def _files(header: Header) -> Iterator[tuple[str, str]]:
    folders, indexes = header.texts(_FOLDER_NAMES), header.numbers(_FOLDER_INDEXES)
    # A folder is stored once, so a small header can spell out gigabytes of paths.
    if sum(len(folders[index]) for index in indexes) > _LONGEST_FILE_LIST:
        raise FormatError("its list of files is too large")
    named = zip(indexes, header.texts(_BASE_NAMES), strict=True)
    paths = [folders[index] + name for index, name in named] or header.texts(_OLD_FILE_NAMES)
    details = (header.numbers(_FILE_MODES), header.numbers(_FILE_FLAGS))
    for path, mode, flags in zip(paths, *details, strict=True):
        kind = "dir" if stat.S_ISDIR(mode & 0xFFFF) else "ghost" if flags & _GHOST else None
        yield path, tag("file", path, type=kind)


def _changes(header: Header) -> list[str]:
    columns = (header.numbers(_CHANGE_TIMES), *map(header.texts, (_CHANGE_AUTHORS, _CHANGE_TEXTS)))
    newest = list(zip(*columns, strict=True))[:_NEWEST_CHANGES]
    return [tag("changelog", text, author=who, date=time) for time, who, text in reversed(newest)]


def _dependencies(header: Header, kind: str) -> list[str]:
    names_tag, flags_tag, versions_tag = _DEPENDENCIES[kind]
    names = header.texts(names_tag)
    all_flags = header.numbers(flags_tag) or [0] * len(names)
    versions = header.texts(versions_tag) or [""] * len(names)
    entries: dict[str, None] = {}
    for name, flags, full_version in zip(names, all_flags, versions, strict=True):
        # These are features of rpm itself, which no package provides.
        if name.startswith("rpmlib("):
            continue
        details: dict[str, object] = {}
        if comparison := full_version and _COMPARISONS.get(flags & 14):
            epoch, _, rest = full_version.rpartition(":")
            version, _, release = rest.partition("-")
            details = {
                "flags": comparison,
                "epoch": epoch or 0,
                "ver": version,
                "rel": release or None,
            }
        if kind == "requires" and flags & _NEEDED_BY_SCRIPTS:
            details["pre"] = 1
        entries[tag("rpm:entry", name=name, **details)] = None
    return [f"<rpm:{kind}>", *entries, f"</rpm:{kind}>"] if entries else []
