"""Real apt and dpkg in a root folder, with none of the machine's sources, keys, proxy or hooks."""

import os
import re
import shutil
import subprocess

import pytest

needs_apt = pytest.mark.skipif(not shutil.which("apt-get"), reason="apt is not installed")

_FOLDERS = (
    *(f"etc/apt/{one}.d" for one in ("apt.conf", "preferences", "sources.list", "trusted.gpg")),
    *("var/lib/apt/lists/partial", "var/cache/apt/archives/partial", "var/log/apt"),
    *("var/lib/dpkg/info", "var/lib/dpkg/updates"),
)


def unsigned_source(url, suite, components=""):
    return f"Types: deb\nURIs: {url}\nSuites: {suite}\nComponents: {components}\nTrusted: yes\n"


class Apt:
    """A host. `sources` is the text of a `.sources` file, and `auth` that of `auth.conf`."""

    def __init__(self, root, sources, auth="", arches=("amd64",)):
        self.root = root
        for folder in _FOLDERS:
            (root / folder).mkdir(parents=True)
        (root / "var/lib/dpkg/status").touch()
        self.configure(sources, auth)
        dpkg = (f"--root={root}", f"--log={root}/dpkg.log", "--force-not-root,bad-path,unsafe-io")
        # apt reads this file first, and so looks for all its other files below `Dir`.
        (root / "apt.conf").write_text(
            f'Dir "{root}/";\nDir::State::status "{root}/var/lib/dpkg/status";\n'
            f'APT::Architecture "{arches[0]}";\nAPT::Architectures {_list(arches)};\n'
            f"DPkg::Options {_list([*dpkg, '--force-architecture'])};\n"
            'APT::Sandbox::User "root";\nDPkg::Use-Pty "false";\n'
            'Acquire::Languages "none";\nAcquire::Retries "0";\n'
            'Acquire::http::Proxy "DIRECT";\nAcquire::https::Proxy "DIRECT";\n'
        )

    def configure(self, sources, auth=""):
        (self.root / "etc/apt/sources.list.d/test.sources").write_text(sources)
        (self.root / "etc/apt/auth.conf").write_text(auth)

    def run(self, *command):
        """The finished process, with both streams in `stdout`."""
        env = {"PATH": os.environ["PATH"], "HOME": str(self.root), "LC_ALL": "C"}
        env["APT_CONFIG"] = str(self.root / "apt.conf")
        streams = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE}
        return subprocess.run(
            command, env=env, stderr=subprocess.STDOUT, text=True, timeout=120, **streams
        )

    def ok(self, *command):
        done = self.run(*command)
        assert done.returncode == 0, done.stdout
        return done.stdout

    def update(self):
        """apt exits with 0 after most failures, so a warning fails too."""
        said = self.ok("apt-get", "update")
        assert not any(line.startswith(("W:", "E:", "Err:")) for line in said.splitlines()), said
        return self

    def failed_update(self):
        """What apt says."""
        done = self.run("apt-get", "update", "--error-on=any")
        assert done.returncode != 0, done.stdout
        return done.stdout

    def stanzas(self):
        """The first line of each field, for every version of every package that apt knows."""
        names = self.ok("apt-cache", "pkgnames").split()
        shown = self.ok("apt-cache", "show", *(f"{name}:*" for name in names)) if names else ""
        texts = (text for text in shown.split("\n\n") if "Filename: " in text)
        return [dict(re.findall(r"(?m)^(\S+): (.*)", text)) for text in texts]

    def packages(self):
        """Sorted triples of name, version and architecture."""
        found = {(one["Package"], one["Version"], one["Architecture"]) for one in self.stanzas()}
        return sorted(found)

    def install(self, *names):
        self.ok("apt-get", "install", "--yes", "--allow-downgrades", *names)

    def installed(self):
        """Versions by name."""
        listed = self.ok("dpkg-query", f"--admindir={self.root}/var/lib/dpkg", "--show")
        return dict(line.split("\t") for line in listed.splitlines())


def _list(values):
    return "{ " + "".join(f'"{value}"; ' for value in values) + "}"
