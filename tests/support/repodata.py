"""Folders to sync from, for tests that need RPM records and no package files."""

import hashlib


def digest(text):
    return hashlib.sha256(text.encode()).hexdigest()


def upstream_folder(server, name):
    data = server.settings.data_dir
    folder = data.with_name(f"upstreams-of-{data.name}") / name
    folder.mkdir(parents=True, exist_ok=True)
    return folder


def listed_package(path, name, sha256, *, version=1, arch="noarch", summary=""):
    return f"""<package type="rpm">
      <name>{name}</name><arch>{arch}</arch><version epoch="0" ver="{version}" rel="1"/>
      <checksum type="sha256" pkgid="YES">{sha256}</checksum><summary>{summary}</summary>
      <location href="{path}"/></package>"""


def write_repodata(folder, packages, records=(), fixes=()):
    """Answer with an on-demand remote. Each of `records` names an erratum, a group and a module.

    The first erratum lists version 1 of each name in `fixes`, and the others that of the first.
    """
    listed = [f'<package name="{name}" version="1" release="1" arch="noarch"/>' for name in fixes]
    pkglists = [
        f"<pkglist><collection>{''.join(some)}</collection></pkglist>" if some else ""
        for some in (listed, listed[:1])
    ]
    errata = (
        f'<update type="bugfix"><id>{name}</id><issued date="2030-01-02 03:04:05"/>'
        f"{pkglists[min(at, 1)]}</update>"
        for at, name in enumerate(records)
    )
    groups = (f"<group><id>{name}</id><name>{name}</name></group>" for name in records)
    modules = (
        f"---\ndocument: modulemd\nversion: 2\n"
        f"data: {{name: {name}, stream: one, version: 1, context: c0ffee00, arch: noarch}}\n...\n"
        for name in records
    )
    texts = {
        "primary": _xml("metadata", packages, "http://linux.duke.edu/metadata/common"),
        "updateinfo": _xml("updates", errata),
        "group": _xml("comps", groups),
        "modules": "".join(modules),
    }
    index = [
        f'<data type="{type_}"><checksum type="sha256">{digest(text)}</checksum>'
        f'<location href="repodata/{type_}"/></data>'
        for type_, text in texts.items()
    ]
    texts["repomd.xml"] = _xml("repomd", index, "http://linux.duke.edu/metadata/repo")
    (folder / "repodata").mkdir(exist_ok=True)
    for name, text in texts.items():
        (folder / "repodata" / name).write_text(text)
    return {"url": folder.as_uri(), "policy": "ON_DEMAND"}


def _xml(root, records, namespace=""):
    return f'<{root} xmlns="{namespace}">{"".join(records)}</{root}>'
