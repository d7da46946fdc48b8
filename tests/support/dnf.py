"""The real dnf, in a root of its own that knows only the test's server."""

import os
import shutil
import subprocess

import pytest

needs_dnf = pytest.mark.skipif(
    not shutil.which("dnf") or os.geteuid() != 0, reason="it takes dnf, which installs only as root"
)


class Host:
    def __init__(self, folder, repo_file):
        self.root = folder / "root"
        self._folder = folder
        (folder / "repos").mkdir()
        (folder / "repos/chandlery.repo").write_text(repo_file)
        (folder / "dnf.conf").write_text("[main]\nskip_if_unavailable=0\nretries=1\n")

    def run(self, *arguments):
        options = [f"--installroot={self.root}", f"--config={self._folder}/dnf.conf"]
        options += [f"--setopt=reposdir={self._folder}/repos", "--releasever=1", "--noplugins"]
        # No proxy of the machine's comes between dnf and the server.
        environment = {"PATH": os.environ["PATH"], "HOME": str(self._folder), "LC_ALL": "C.UTF-8"}
        command = ["dnf", "--assumeyes", *options, *arguments]
        return subprocess.run(command, env=environment, capture_output=True, text=True, timeout=120)

    def dnf(self, *arguments):
        done = self.run(*arguments)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    def installed(self):
        return {
            path.parent.name: path.read_text() for path in self.root.glob("usr/share/*/version")
        }
