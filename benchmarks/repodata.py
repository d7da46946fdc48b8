"""RPM metadata in the shape of a distribution's, at 12 kB a package.

A package has 25 dependencies, 10 changelog entries and about 170 files, of which a few packages
have thousands.
"""

import gzip
import hashlib
from pathlib import Path
from random import Random

_SPACE = "http://linux.duke.edu/metadata"
_ROOTS = {
    "primary": ("metadata", f'xmlns="{_SPACE}/common" xmlns:rpm="{_SPACE}/rpm"'),
    "filelists": ("filelists", f'xmlns="{_SPACE}/filelists"'),
    "other": ("otherdata", f'xmlns="{_SPACE}/other"'),
}
_WORDS = (
    *("add", "backport", "bug", "compiler", "daemon", "drop", "fixes", "from", "header"),
    *("kernel", "leak", "manual", "module", "new", "overflow", "plugin", "version"),
)
_MOST_FILES = 20_000


def write_repodata(folder: Path, count: int, edition: int = 0) -> None:
    """One package in 100 is built again for each edition."""
    (folder / "repodata").mkdir(parents=True)
    packages = [_records(one, 1 if one % 100 else 1 + edition) for one in range(count)]
    listed = []
    for place, (type_, (root, spaces)) in enumerate(_ROOTS.items()):
        start = f'<?xml version="1.0" encoding="UTF-8"?>\n<{root} {spaces} packages="{count}">'
        text = "\n".join([start, *(records[place] for records in packages), f"</{root}>\n"])
        packed = gzip.compress(text.encode(), 1, mtime=0)
        sha256 = hashlib.sha256(packed).hexdigest()
        path = f"repodata/{sha256}-{type_}.xml.gz"
        (folder / path).write_bytes(packed)
        listed.append(
            f'<data type="{type_}"><checksum type="sha256">{sha256}</checksum>'
            f'<location href="{path}"/><size>{len(packed)}</size></data>'
        )
    index = f'<repomd xmlns="{_SPACE}/repo">{"".join(listed)}</repomd>'
    (folder / "repodata/repomd.xml").write_text(index)


def _records(number: int, release: int) -> tuple[str, str, str]:
    random = Random(number)

    def words(count: int) -> str:
        return " ".join(random.choices(_WORDS, k=count))

    name, version = f"{words(1)}{number // 4}", f"2.{number % 4}"
    file = f"{name}-{version}-{release}.el9.x86_64.rpm"
    pkgid = hashlib.sha256(file.encode()).hexdigest()
    build = f'<version epoch="0" ver="{version}" rel="{release}.el9"/>'
    provides = "".join(
        f'<rpm:entry name="{name}({one})" flags="EQ" epoch="0" ver="{version}"/>'
        for one in random.sample(_WORDS, 5)
    )
    requires = "".join(
        f'<rpm:entry name="lib{one}.so.6()(64bit)"/>' for one in random.sample(range(3000), 20)
    )
    primary = (
        f'<package type="rpm"><name>{name}</name><arch>x86_64</arch>{build}'
        f'<checksum type="sha256" pkgid="YES">{pkgid}</checksum><summary>{words(6)}</summary>'
        f"<description>{words(50)}</description><packager>Acme</packager><url></url>"
        '<time file="1700000100" build="1700000000"/>'
        '<size package="20480" installed="65536" archive="66000"/>'
        f'<location href="Packages/{file}"/><format><rpm:license>MIT</rpm:license>'
        f'<rpm:header-range start="4504" end="9000"/><rpm:provides>{provides}</rpm:provides>'
        f"<rpm:requires>{requires}</rpm:requires></format></package>"
    )
    names = random.choices(_WORDS, k=min(int(35 * random.paretovariate(1.2)), _MOST_FILES))
    files = "".join(
        f"<file>/usr/share/{name}/p{at // 20}/{one}{at}.txt</file>" for at, one in enumerate(names)
    )
    changes = "".join(
        f'<changelog author="Ann &lt;a@acme&gt;" date="{1690000000 + one}">'
        f"- {words(14)}</changelog>"
        for one in range(10)
    )
    start = f'<package pkgid="{pkgid}" name="{name}" arch="x86_64">{build}'
    return primary, f"{start}{files}</package>", f"{start}{changes}</package>"
