"""An RPM repository in Pulp, mirrored on demand."""

from pathlib import Path

from benchmarks.peers.postgresql import PostgreSQL
from benchmarks.peers.pulp import API, Pulp

_PUBLISHED_FILE = """
SELECT file FROM core_publishedartifact AS published
JOIN core_contentartifact AS content ON content.pulp_id = published.content_artifact_id
JOIN core_artifact AS artifact ON artifact.pulp_id = content.artifact_id
WHERE published.relative_path = $1 ORDER BY published.pulp_created DESC
"""


class PulpMirror:
    """The steps answer with the seconds that they took."""

    def __init__(self, server: Pulp, url: str, postgresql: PostgreSQL, media: Path) -> None:
        self._server, self._postgresql, self._media = server, postgresql, media
        remote = server.post(f"{API}/remotes/rpm/rpm/", name="rpm", url=url, policy="on_demand")
        made = server.post(f"{API}/repositories/rpm/rpm/", name="rpm", remote=remote["pulp_href"])
        self._href = made["pulp_href"]

    def sync(self) -> float:
        self._server.settle()
        return self._server.task(f"{self._href}sync/", sync_policy="mirror_content_only")

    def publish(self) -> float:
        self._server.settle()
        # With this layout, the packages keep upstream's paths.
        settings = {"repository": self._href, "layout": "flat"}
        return self._server.task(f"{API}/publications/rpm/rpm/", **settings)

    def served(self, path: str) -> bytes:
        file = self._postgresql.connected("pulp", lambda db: db.fetchval(_PUBLISHED_FILE, path))
        return (self._media / str(file)).read_bytes()
