"""Pulp from PyPI: its API and one worker, with analytics off."""

import os
import sys
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from datetime import datetime
from pathlib import Path
from typing import Any

import asyncpg
from cryptography.fernet import Fernet

from benchmarks.peers.postgresql import PostgreSQL
from benchmarks.peers.process import client, free_port, run, started, wait_until

PACKAGE = "pulpcore==3.123.1"
RPM_PACKAGE = "pulp-rpm==3.39.4"
API = "/pulp/api/v3"
FILES = f"{API}/content/file/files/"

# The rows that an on-demand sync writes. Pulp's own would take ten minutes for 100,000.
_LOAD = """
INSERT INTO core_content
    (pulp_id, pulp_type, pulp_labels, pulp_domain_id, pulp_created, timestamp_of_interest)
    SELECT id, 'file.file', '', domain, now(), now() FROM listed;
INSERT INTO file_filecontent (content_ptr_id, _pulp_domain_id, relative_path, digest)
    SELECT id, domain, path, sha256 FROM listed;
INSERT INTO core_contentartifact (pulp_id, content_id, relative_path, pulp_created)
    SELECT id, id, path, now() FROM listed;
INSERT INTO core_remoteartifact
    (pulp_id, content_artifact_id, remote_id, pulp_domain_id, url, sha256, size, pulp_created)
    SELECT id, id, remote, domain, 'file:///' || path, sha256, size, now() FROM listed;
"""
_FIRST_VERSION = """
from pulp_file.app.models import FileContent, FileRepository
repository = FileRepository.objects.get(name={name!r})
listed = FileContent.objects.filter(contentartifact__remoteartifact__remote=repository.remote)
with repository.new_version() as version:
    version.add_content(listed)
"""


class Pulp:
    def __init__(self, url: str, postgresql: PostgreSQL, manager: list[Any], env: Any) -> None:
        self.http = client(url)
        self._postgresql = postgresql
        self._manager = manager
        self._environment = env

    def log_in(self) -> None:
        """By session. With HTTP Basic, Pulp would hash the password for each request."""
        self.http.post(f"{API}/login/", auth=("admin", "bench")).raise_for_status()
        self.http.headers["x-csrftoken"] = self.http.cookies["csrftoken"]

    def get(self, path: str, **parameters: Any) -> Any:
        return self.http.get(path, params=parameters).raise_for_status().json()

    def post(self, path: str, **body: Any) -> Any:
        return self.http.post(path, json=body).raise_for_status().json()

    def task(self, path: str, **body: Any) -> float:
        """Seconds from the request to the task's own end time, so that polling adds nothing."""
        start, pause = time.time(), 0.2
        href = self.post(path, **body)["task"]
        while not (task := self.get(href))["finished_at"]:
            time.sleep(pause := min(2 * pause, 3))
        if task["state"] != "completed":
            raise RuntimeError(task["error"])
        return datetime.fromisoformat(task["finished_at"]).timestamp() - start

    def repository(self, name: str, manifest: Path | None = None) -> str:
        remote = None
        if manifest:
            settings = {"name": name, "url": manifest.as_uri(), "policy": "on_demand"}
            remote = self.post(f"{API}/remotes/file/file/", **settings)["pulp_href"]
        return self.post(f"{API}/repositories/file/file/", name=name, remote=remote)["pulp_href"]

    def loaded_repository(self, name: str, manifest: Path) -> str:
        href = self.repository(name, manifest)
        rows = [line.split(",") for line in manifest.read_text().splitlines()]

        async def load(connection: asyncpg.Connection) -> None:
            remote = "SELECT pulp_id, pulp_domain_id FROM core_remote WHERE name = $1"
            await connection.execute(
                "CREATE TEMPORARY TABLE listed (remote uuid, domain uuid, path text, sha256 text, "
                "size bigint, id uuid DEFAULT gen_random_uuid())"
            )
            ids = await connection.fetchrow(remote, name)
            await connection.copy_records_to_table(
                "listed",
                columns=["remote", "domain", "path", "sha256", "size"],
                records=[(*ids, path, sha256, int(size)) for path, sha256, size in rows],
            )
            await connection.execute(f"{_LOAD} ANALYZE")

        self._postgresql.connected("pulp", load)
        script = _FIRST_VERSION.format(name=name)
        run(*self._manager, "shell", "-c", script, env=self._environment)
        return href

    @contextmanager
    def serving(self, manifest_url: str, name: str) -> Iterator[str]:
        """The URL of one content process, which has these files under the base path `name`."""
        remote = self.post(f"{API}/remotes/file/file/", name=name, url=manifest_url)["pulp_href"]
        settings = {"name": name, "remote": remote, "autopublish": True}
        repository = self.post(f"{API}/repositories/file/file/", **settings)["pulp_href"]
        self.task(f"{repository}sync/")
        [publication] = self.get(f"{API}/publications/file/file/", repository=repository)["results"]
        settings = {"name": name, "base_path": name, "publication": publication["pulp_href"]}
        self.task(f"{API}/distributions/file/file/", **settings)
        self.settle()
        home, address = Path(self._environment["HOME"]), f"127.0.0.1:{free_port()}"
        command = (self._manager[0].with_name("pulpcore-content"), "--bind", address)
        with started(home / "log", *command, "--workers", 1, env=self._environment, cwd=home):
            with closing(client(f"http://{address}")) as http:
                wait_until(lambda: http.get("/pulp/content/").is_success, home / "log")
            yield f"http://{address}"

    def settle(self) -> None:
        self._postgresql.settle("pulp")


@contextmanager
def pulp(peers: Path, folder: Path, postgresql: PostgreSQL, *, rpm: bool = False) -> Iterator[Pulp]:
    programs, home, port = peers / "pulp/bin", folder / "pulp", free_port()
    if not (programs / "pulpcore-api").exists():
        run(sys.executable, "-m", "venv", programs.parent)
        run(programs / "pip", "install", PACKAGE)
    if rpm and not any(programs.parent.glob("lib/*/site-packages/pulp_rpm")):
        run(programs / "pip", "install", PACKAGE, RPM_PACKAGE)
    for name in ("media", "work", "static"):
        (home / name).mkdir(parents=True)
    (home / "key").write_bytes(Fernet.generate_key())
    postgresql.create("pulp")
    database = {"NAME": "pulp", "USER": "bench", "HOST": "127.0.0.1", "PORT": postgresql.port}
    settings = {
        "ANALYTICS": False,
        "ENABLED_PLUGINS": ["pulp_file", "pulp_rpm"] if rpm else ["pulp_file"],
        "SECRET_KEY": "bench",
        "CONTENT_ORIGIN": f"http://127.0.0.1:{port}",
        "ALLOWED_IMPORT_PATHS": [str(folder)],
        "DATABASES": {"default": {"ENGINE": "django.db.backends.postgresql", **database}},
        "DB_ENCRYPTION_KEY": str(home / "key"),
        "DEPLOY_ROOT": str(home),
        "MEDIA_ROOT": str(home / "media"),
        "STATIC_ROOT": str(home / "static"),
        **dict.fromkeys(("WORKING_DIRECTORY", "FILE_UPLOAD_TEMP_DIR"), str(home / "work")),
    }
    (home / "settings.py").write_text(
        "".join(f"{key} = {one!r}\n" for key, one in settings.items())
    )
    environment = os.environ | {
        "HOME": str(home),
        "PULP_SETTINGS": str(home / "settings.py"),
        "DJANGO_SETTINGS_MODULE": "pulpcore.app.settings",
    }
    manager, log = [programs / "pulpcore-manager"], home / "log"
    run(*manager, "migrate", "--noinput", env=environment)
    run(*manager, "reset-admin-password", "--password", "bench", env=environment)
    api = (programs / "pulpcore-api", "--bind", f"127.0.0.1:{port}", "--timeout", 600)
    server = Pulp(f"http://127.0.0.1:{port}", postgresql, manager, environment)
    with (
        started(log, *api, env=environment, cwd=home),
        started(log, programs / "pulpcore-worker", env=environment, cwd=home),
        closing(server.http),
    ):
        wait_until(lambda: server.get(f"{API}/status/")["online_workers"], log)
        server.log_in()
        yield server
