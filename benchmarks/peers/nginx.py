"""One nginx process, which sends files with sendfile and logs each request."""

import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from benchmarks.peers.process import client, free_port, started, wait_until
from tests.support.nginx import AS_THIS_USER, NGINX, sending_files

_SCRATCH = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")


@contextmanager
def nginx(folder: Path, directives: str) -> Iterator[str]:
    """The URL of a server with these directives."""
    if not NGINX:
        raise SystemExit("The benchmarks need nginx.")
    home, address = Path(tempfile.mkdtemp(dir=folder)), f"127.0.0.1:{free_port()}"
    scratch = "".join(f"{kind}_temp_path {home}/{kind};" for kind in _SCRATCH)
    server = f"server {{ listen {address}; access_log {home}/access.log; {directives} }}"
    (home / "conf").write_text(
        f"{AS_THIS_USER} daemon off; worker_processes 1; pid {home}/pid; error_log {home}/log;"
        f"events {{}} http {{ sendfile on; {scratch} {server} }}"
    )
    with started(home / "log", NGINX, "-e", home / "log", "-c", home / "conf"):
        with closing(client(f"http://{address}")) as http:
            wait_until(lambda: http.head("/"), home / "log")
        yield f"http://{address}"


def in_front_of(url: str, stored_files: Path) -> str:
    """The directives of the manual for sending the files, without TLS."""
    return f"{sending_files(stored_files)} location / {{ proxy_pass {url}; }}"
