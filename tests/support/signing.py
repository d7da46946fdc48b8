"""Signing keys for tests. RSA-4096 is slow to make, so most tests bring a quick one."""

import shutil
import subprocess
import tempfile
from contextlib import contextmanager

import pytest
from pysequoia import Tsk

needs_gpg = pytest.mark.skipif(not shutil.which("gpg"), reason="gpg is not installed")


def quick_key(**options):
    """An Ed25519 secret key in ASCII armor."""
    return str(Tsk.generate("Tests", **options))


def add_signing_key(api, owner_key, name="signer", **values):
    values = {"ownerKey": owner_key, "name": name, "secretKey": quick_key(), **values}
    return api.create("signingKeyCreate", "signingKey", **values)


@contextmanager
def gnupg():
    """Runs gpg in a home of its own, whose path is short enough for the agent's socket."""
    with tempfile.TemporaryDirectory() as home:

        def gpg(*arguments, passphrase=""):
            options = ["--homedir", home, "--batch", "--pinentry-mode", "loopback"]
            command = ["gpg", *options, "--passphrase", passphrase, *arguments]
            done = subprocess.run(command, capture_output=True, text=True, timeout=120)
            assert done.returncode == 0, done.stderr
            return done.stdout

        try:
            yield gpg
        finally:
            subprocess.run(["gpgconf", "--homedir", home, "--kill", "gpg-agent"], timeout=120)
