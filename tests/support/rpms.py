"""Made-up RPM packages and repositories, built without any tool or any code of the server's."""

import bz2
import gzip
import hashlib
import lzma
import struct
from xml.sax.saxutils import escape, quoteattr

import zstandard

BUILT = 1_700_000_000
COMPRESSIONS = {
    "": bytes,
    "gz": lambda data: gzip.compress(data, mtime=0),
    "xz": lambda data: lzma.compress(data, preset=0),
    "bz2": bz2.compress,
    "zst": zstandard.compress,
}

INT16, INT32, STRING, BINARY, STRINGS, TRANSLATED = 3, 4, 6, 7, 8, 9
_SENSES = {"": 0, "<": 2, ">": 4, "=": 8, "<=": 10, ">=": 12}
_COMPARISONS = {"<": "LT", ">": "GT", "=": "EQ", "<=": "LE", ">=": "GE"}
_FILE_MODE = 0o100644
_XMLNS = "http://linux.duke.edu/metadata"


class Rpm(bytes):
    """A package's bytes, with `make_rpm`'s arguments as attributes.

    `href` (and `base`, its xml:base) say where a repository lists it, and may be changed.
    """


def make_rpm(
    name,
    version="1.0",
    *,
    release="1",
    epoch=0,
    arch="noarch",
    requires=(),
    files=None,
    built=BUILT,
    href=None,
    base=None,
    tags=None,
):
    """An installable package.

    `requires` is like ["bone", "lead >= 2.0"], and `files` like {"/usr/share/dog/bark": b"woof"}.
    By default the package has one file, /usr/share/NAME/version, which holds its version.
    `tags` overrides the header: {tag: (type, value)}.
    """
    files = {f"/usr/share/{name}/version": version.encode()} if files is None else files
    files = dict(sorted(files.items()))
    needs = [(*need.split(), "", "")[:3] for need in requires]
    archive = _cpio(files, built)
    payload = gzip.compress(archive, mtime=0)
    entries = {
        100: (STRINGS, ["C"]),
        1000: (STRING, name),
        1001: (STRING, version),
        1002: (STRING, release),
        1004: (TRANSLATED, [f"The {name} package"]),
        1005: (TRANSLATED, ["Made up for tests."]),
        1006: (INT32, [built]),
        1009: (INT32, [sum(map(len, files.values()))]),
        1014: (STRING, "MIT"),
        1021: (STRING, "linux"),
        1022: (STRING, arch),
        1044: (STRING, f"{name}-{version}-{release}.src.rpm"),
        1047: (STRINGS, [name]),
        1112: (INT32, [_SENSES["="]]),
        1113: (STRINGS, [f"{epoch}:" * bool(epoch) + f"{version}-{release}"]),
        1124: (STRING, "cpio"),
        1125: (STRING, "gzip"),
        5092: (STRINGS, [hashlib.sha256(payload).hexdigest()]),
        5093: (INT32, [8]),
    }
    if epoch:
        entries[1003] = (INT32, [epoch])
    if needs:
        entries[1048] = (INT32, [_SENSES[sense] for _, sense, _ in needs])
        entries[1049] = (STRINGS, [need[0] for need in needs])
        entries[1050] = (STRINGS, [need[2] for need in needs])
    if files:
        entries |= _file_entries(files, built)
    header = _header(63, entries | (tags or {}))
    signature = _header(
        62,
        {
            273: (STRING, hashlib.sha256(header).hexdigest()),
            1000: (INT32, [len(header) + len(payload)]),
            1004: (BINARY, hashlib.md5(header + payload, usedforsecurity=False).digest()),
            1007: (INT32, [len(archive)]),
        },
    )
    lead = struct.pack(">4sBBhh66shh16x", b"\xed\xab\xee\xdb", 3, 0, 0, 1, name.encode(), 1, 5)
    rpm = Rpm(lead + _padded(signature, 8) + header + payload)
    rpm.name, rpm.epoch, rpm.version, rpm.release, rpm.arch = name, epoch, version, release, arch
    rpm.needs, rpm.files, rpm.built, rpm.base = needs, files, built, base
    rpm.href = href or f"Packages/{name}-{version}-{release}.{arch}.rpm"
    return rpm


def make_rpm_repository(
    packages, *, errata=None, groups=None, modules=None, compression="gz", checksum="sha256"
):
    """Every file of a repository, by path. The arguments are those of `make_metadata`."""
    metadata = make_metadata(packages, errata, groups, modules, checksum)
    return {rpm.href: bytes(rpm) for rpm in packages} | make_repodata(
        metadata, compression, checksum
    )


def make_metadata(packages, errata=None, groups=None, modules=None, checksum="sha256"):
    """The text of each metadata file, by its type in repomd.xml.

    `errata` maps an id, `groups` an id and `modules` a "name:stream" to a list of packages.
    """
    primary, filelists, other = [], [], []
    for rpm in packages:
        digest = _digest(checksum, rpm)
        files = "".join(f"<file>{escape(path)}</file>" for path in rpm.files)
        head = f'<package pkgid="{digest}" name="{rpm.name}" arch="{rpm.arch}">'
        primary.append(_primary_entry(rpm, checksum, digest))
        filelists.append(f"{head}<version {_evr(rpm)}/>{files}</package>")
        other.append(f"{head}<version {_evr(rpm)}/></package>")
    count = f'packages="{len(packages)}"'
    common = f'xmlns="{_XMLNS}/common" xmlns:rpm="{_XMLNS}/rpm" {count}'
    metadata = {
        "primary": _document("metadata", common, primary),
        "filelists": _document("filelists", f'xmlns="{_XMLNS}/filelists" {count}', filelists),
        "other": _document("otherdata", f'xmlns="{_XMLNS}/other" {count}', other),
    }
    if errata:
        metadata["updateinfo"] = _document("updates", "", map(_erratum, errata.items()))
    if groups:
        metadata["group"] = _document("comps", "", map(_group, groups.items()))
    if modules:
        metadata["modules"] = "".join(map(_module, modules.items()))
    return metadata


def make_repodata(metadata, compression="gz", checksum="sha256"):
    """repodata/, by path, for metadata (text or bytes, by type) that a test may have changed."""
    files, entries = {}, []
    for kind, text in metadata.items():
        data = COMPRESSIONS[compression](text.encode() if isinstance(text, str) else text)
        path = f"repodata/{kind}.{'yaml' if kind == 'modules' else 'xml'}.{compression}".rstrip(".")
        files[path] = data
        entries.append(
            f'<data type="{kind}"><checksum type="{checksum}">{_digest(checksum, data)}</checksum>'
            f'<location href="{path}"/><size>{len(data)}</size></data>'
        )
    index = _document("repomd", f'xmlns="{_XMLNS}/repo"', entries)
    return files | {"repodata/repomd.xml": index.encode()}


def _digest(checksum, data):
    return hashlib.new("sha1" if checksum == "sha" else checksum, data).hexdigest()


def _document(root, attributes, children):
    start = f"{root} {attributes}".strip()
    lines = ['<?xml version="1.0" encoding="UTF-8"?>', f"<{start}>", *children, f"</{root}>"]
    return "\n".join(lines) + "\n"


def _evr(rpm):
    return f'epoch="{rpm.epoch}" ver="{rpm.version}" rel="{rpm.release}"'


def _primary_entry(rpm, checksum, digest):
    needs = "".join(
        f"<rpm:entry name={quoteattr(name)}"
        + (f' flags="{_COMPARISONS[sense]}" epoch="0" ver="{version}"/>' if sense else "/>")
        for name, sense, version in rpm.needs
    )
    base = f" xml:base={quoteattr(rpm.base)}" if rpm.base else ""
    return f"""<package type="rpm">
  <name>{rpm.name}</name><arch>{rpm.arch}</arch><version {_evr(rpm)}/>
  <checksum type="{checksum}" pkgid="YES">{digest}</checksum>
  <summary>The {rpm.name} package</summary><description>Made up for tests.</description>
  <time file="{rpm.built}" build="{rpm.built}"/><size package="{len(rpm)}"/>
  <location{base} href={quoteattr(rpm.href)}/>
  <format>
    <rpm:sourcerpm>{rpm.name}-{rpm.version}-{rpm.release}.src.rpm</rpm:sourcerpm>
    <rpm:provides><rpm:entry name="{rpm.name}" flags="EQ" {_evr(rpm)}/></rpm:provides>
    <rpm:requires>{needs}</rpm:requires>
  </format>
</package>"""


def _erratum(item):
    id, packages = item
    listed = "".join(
        f'<package name="{rpm.name}" epoch="{rpm.epoch}" version="{rpm.version}"'
        f' release="{rpm.release}" arch="{rpm.arch}">'
        f"<filename>{rpm.href.rpartition('/')[2]}</filename></package>"
        for rpm in packages
    )
    return f"""<update from="errata@example.com" status="final" type="security" version="1">
  <id>{id}</id><title>Fixes of {id}</title><severity>Important</severity>
  <issued date="2024-01-02 03:04:05"/><description>Made up for tests.</description>
  <pkglist><collection short="all"><name>All</name>{listed}</collection></pkglist>
</update>"""


def _group(item):
    id, packages = item
    listed = "".join(f'<packagereq type="mandatory">{rpm.name}</packagereq>' for rpm in packages)
    return f"""<group>
  <id>{id}</id><name>{id.title()}</name><description>Made up for tests.</description>
  <uservisible>true</uservisible><packagelist>{listed}</packagelist>
</group>"""


def _module(item):
    name, stream = item[0].split(":")
    listed = ", ".join(f'"{r.name}-{r.epoch}:{r.version}-{r.release}.{r.arch}"' for r in item[1])
    return f"""---
document: modulemd
version: 2
data:
  name: {name}
  stream: "{stream}"
  version: 1
  context: c0ffee42
  arch: noarch
  summary: The {name} module
  description: Made up for tests.
  license:
    module: [MIT]
  artifacts:
    rpms: [{listed}]
...
"""


def _file_entries(files, built):
    count = len(files)
    folders = [path.rpartition("/")[0] + "/" for path in files]
    distinct = sorted(set(folders))
    return {
        1028: (INT32, [len(data) for data in files.values()]),
        1030: (INT16, [_FILE_MODE] * count),
        1033: (INT16, [0] * count),
        1034: (INT32, [built] * count),
        1035: (STRINGS, [hashlib.sha256(data).hexdigest() for data in files.values()]),
        1036: (STRINGS, [""] * count),
        1037: (INT32, [0] * count),
        1039: (STRINGS, ["root"] * count),
        1040: (STRINGS, ["root"] * count),
        1095: (INT32, [1] * count),
        1096: (INT32, range(1, count + 1)),
        1097: (STRINGS, [""] * count),
        1116: (INT32, [distinct.index(folder) for folder in folders]),
        1117: (STRINGS, [path.rpartition("/")[2] for path in files]),
        1118: (STRINGS, distinct),
        5011: (INT32, [8]),
    }


def _header(region, entries):
    """An index of tags, then their values, all within the region that digests cover."""
    index = store = b""
    for tag, (kind, value) in sorted(entries.items()):
        if kind in (INT16, INT32):
            code = "H" if kind == INT16 else "I"
            store = _padded(store, struct.calcsize(code))
            data = struct.pack(f">{len(value)}{code}", *value)
        elif kind == BINARY:
            data = value
        else:
            value = [value] if kind == STRING else value
            data = b"".join(text.encode(errors="surrogateescape") + b"\0" for text in value)
        index += struct.pack(">4i", tag, kind, len(store), len(value))
        store += data
    count = len(entries) + 1
    index = struct.pack(">4i", region, BINARY, len(store), 16) + index
    store += struct.pack(">4i", region, BINARY, -16 * count, 16)
    return b"\x8e\xad\xe8\x01\0\0\0\0" + struct.pack(">2i", count, len(store)) + index + store


def _cpio(files, built):
    members = [(f".{path}", _FILE_MODE, data) for path, data in files.items()]
    archive = b""
    for inode, (path, mode, data) in enumerate([*members, ("TRAILER!!!", 0, b"")], 1):
        name = path.encode() + b"\0"
        fields = (inode, mode, 0, 0, 1, built, len(data), 0, 0, 0, 0, len(name), 0)
        archive += _padded(b"070701" + b"%08x" * 13 % fields + name, 4) + _padded(data, 4)
    return archive


def _padded(data, multiple):
    return data + bytes(-len(data) % multiple)
