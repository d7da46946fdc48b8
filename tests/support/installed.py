"""The PostgreSQL and the PgBouncer that are installed on this machine."""

import os
import shutil
import signal
import socket
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

import pytest
from sqlalchemy import make_url

from tests.support.waiting import until

# Neither runs as root.
_USER = "nobody" if os.geteuid() == 0 else None


def program(name):
    """Debian keeps these programs off the PATH. Its newest PostgreSQL is taken."""
    versions = sorted(Path("/usr/lib/postgresql").glob("*/bin"), reverse=True)
    folders = [*versions, os.environ["PATH"], "/usr/sbin"]
    found = shutil.which(name, path=os.pathsep.join(map(str, folders)))
    return found or pytest.skip(f"{name} is not installed")


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


@contextmanager
def _folder(files):
    with tempfile.TemporaryDirectory() as name:
        for file, text in files.items():
            Path(name, file).write_text(text)
            Path(name, file).chmod(0o600)
        for path in (name, *Path(name).iterdir()) if _USER else ():
            shutil.chown(path, _USER)
        yield Path(name)


@contextmanager
def _running(command, folder, ready, stop):
    log = folder / "log"
    with (
        log.open("w") as output,
        subprocess.Popen(command, cwd=folder, user=_USER, stderr=output) as process,
    ):
        try:
            until(lambda: ready in log.read_text() or process.poll() is not None)
            assert process.poll() is None, log.read_text()
            yield
        finally:
            process.send_signal(stop)


def _create_cluster(folder):
    create = [program("initdb"), "-N", "-U", "postgres", "-E", "UTF8", "--locale=C", "data"]
    subprocess.run(create, cwd=folder, user=_USER, check=True, capture_output=True)


class LocalPostgreSQL:
    """A server that listens only on a socket in its folder."""

    def __init__(self, folder):
        self.folder = folder

    def control(self, *arguments):
        command = [program("pg_ctl"), "--wait", "--pgdata", "data", "--log", "log", *arguments]
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        subprocess.run(command, cwd=self.folder, user=_USER, check=True, **quiet)


@contextmanager
def local_postgresql():
    with _folder({}) as folder:
        _create_cluster(folder)
        server = LocalPostgreSQL(folder)
        server.control("start", "--options", f"-h '' -k {folder}")
        try:
            yield server
        finally:
            server.control("stop", "--mode", "immediate")


@contextmanager
def tls_postgresql(authority):
    """Its port. It takes only clients that show a certificate for `postgres`."""
    certificate, key = authority.issue("server")
    rules = "hostssl all all 127.0.0.1/32 cert\n"
    port = free_port()
    with _folder({"ca": authority.pem, "crt": certificate, "key": key, "hba": rules}) as folder:
        _create_cluster(folder)
        command = [
            program("postgres"), "-D", "data", "-F", "-l", "-h", "127.0.0.1",
            "-p", str(port), "-k", "", f"--hba_file={folder}/hba", f"--ssl_ca_file={folder}/ca",
            f"--ssl_cert_file={folder}/crt", f"--ssl_key_file={folder}/key",
        ]  # fmt: skip
        with _running(command, folder, "ready to accept connections", signal.SIGQUIT):
            yield port


@contextmanager
def pgbouncer(url, mode):
    """The address of a pooler in front of `url`, which must be a TCP address."""
    target, port = make_url(url), free_port()
    settings = f"""
[databases]
* = host={target.host} port={target.port} user={target.username}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = {port}
unix_socket_dir =
auth_type = any
pool_mode = {mode}
default_pool_size = 50
"""
    with (
        _folder({"ini": settings}) as folder,
        _running([program("pgbouncer"), "ini"], folder, "process up", signal.SIGKILL),
    ):
        yield target.set(port=port).render_as_string(False)
