"""Made-up Debian packages and archives, built without any tool or any code of the server's."""

import gzip
import hashlib
import io
import tarfile

from tests.support.rpms import COMPRESSIONS


class Deb(bytes):
    """A package's bytes, with its `name`, `version`, `arch` and `control` text."""


def make_deb(name, version="1.0", *, arch="all", fields="", compression="gz", control=None):
    """It installs /usr/share/NAME/version. `fields` are further lines of its control file."""
    control = (
        control
        or (
            f"Package: {name}\nVersion: {version}\nArchitecture: {arch}\n"
            f"Maintainer: Tests <tests@example.com>\n{fields}"
            f"Description: The {name} package\n Made up for tests.\n"
        ).encode()
    )
    folders = dict.fromkeys(["./usr", "./usr/share", f"./usr/share/{name}"])
    ending = f".{compression}".rstrip(".")
    deb = Deb(
        make_ar(
            {
                "debian-binary": b"2.0\n",
                f"control.tar{ending}": COMPRESSIONS[compression](make_tar({"./control": control})),
                "data.tar": make_tar(folders | {f"./usr/share/{name}/version": version.encode()}),
            }
        )
    )
    deb.name, deb.version, deb.arch, deb.control = name, version, arch, control
    return deb


def make_ar(members):
    return b"!<arch>\n" + b"".join(
        f"{name:<16}{0:<12}{0:<6}{0:<6}{100644:<8}{len(data):<10}`\n".encode()
        + data
        + b"\n" * (len(data) % 2)
        for name, data in members.items()
    )


def make_tar(files):
    """None is a folder."""
    with tarfile.open(fileobj=(whole := io.BytesIO()), mode="w", format=tarfile.GNU_FORMAT) as tar:
        for path, data in files.items():
            member = tarfile.TarInfo(path)
            member.size, member.mode = len(data or b""), 0o755
            member.type = tarfile.DIRTYPE if data is None else tarfile.REGTYPE
            tar.addfile(member, io.BytesIO(data or b""))
    return whole.getvalue()


def filename_of(deb):
    return f"files/{deb.name}_{deb.version.rpartition(':')[2]}_{deb.arch}.deb"


def stanza_of(deb):
    sha256 = hashlib.sha256(deb).hexdigest()
    return (
        deb.control
        + f"Filename: {filename_of(deb)}\nSize: {len(deb)}\nSHA256: {sha256}\n\n".encode()
    )


def make_release(indexes, **fields):
    """`indexes` are bytes by path. In a field's name, `_` stands for `-`."""
    lines = [f"{name.replace('_', '-')}: {value}" for name, value in fields.items() if value]
    listed = (
        f" {hashlib.sha256(data).hexdigest()} {len(data)} {path}" for path, data in indexes.items()
    )
    return "\n".join([*lines, "SHA256:", *listed, ""]).encode()


def make_archive(*packages, suite="stable", arches=("amd64", "arm64"), **fields):
    """Every file of an archive with the component `main`, by path. Only gzip is served."""
    indexes = {}
    for arch in arches:
        text = b"".join(stanza_of(deb) for deb in packages if deb.arch in (arch, "all"))
        indexes[f"main/binary-{arch}/Packages"] = text
        indexes[f"main/binary-{arch}/Packages.gz"] = gzip.compress(text, mtime=0)
    said = {"Suite": suite, "Codename": suite, "Date": "Mon, 01 Jan 2024 00:00:00 UTC"}
    said |= {"Architectures": " ".join(arches), "Components": "main"}
    served = {path: data for path, data in indexes.items() if path.endswith(".gz")}
    served["Release"] = make_release(indexes, **said | fields)
    return {filename_of(deb): bytes(deb) for deb in packages} | {
        f"dists/{suite}/{path}": data for path, data in served.items()
    }
