"""The real nginx, set up as the manual says."""

import os
import re
import shutil
import socket
import subprocess
from contextlib import contextmanager
from types import SimpleNamespace

import pytest

from tests.support.pages import ROOT
from tests.support.tls import Authority

NGINX = shutil.which("nginx", path=f"{os.environ['PATH']}:/usr/sbin")
AS_THIS_USER = "user root;" if os.geteuid() == 0 else ""
"""Started by root, the workers would run as nobody, who cannot read a temporary folder."""

needs_nginx = pytest.mark.skipif(not NGINX, reason="nginx is not installed")


def example_in(page):
    [example] = re.findall("(?s)```nginx\n(.*?)```", (ROOT / "docs" / page).read_text())
    return example


def nginx_example(page, upstream):
    """Of this page of the docs, in front of this server."""
    return example_in(page).replace("http://127.0.0.1:8000", upstream)


def sending_files(folder):
    return example_in("serving.md").replace("/srv/chandlery-files", str(folder))


@contextmanager
def nginx_of_the_docs(folder, upstream, hosts_ca, files=None):
    """With `files`, it also sends the stored files from that folder."""
    ca = Authority()
    certificate, key = ca.issue("nginx")
    for name, text in {
        "server.pem": certificate,
        "server.key": key,
        "hosts-ca.pem": hosts_ca,
    }.items():
        (folder / name).write_text(text)
    example = nginx_example("hosts.md", upstream).replace("listen 443", "listen ADDRESS")
    if files:
        example = example.replace("location / {", f"{sending_files(files)} location / {{")
    example = re.sub("/etc/nginx|/var/log/nginx", str(folder), example)
    with running_nginx(folder, example) as address:
        yield SimpleNamespace(tls_url=f"https://{address}", ca_pem=ca.pem)


@contextmanager
def running_nginx(folder, configuration):
    """Yields the host and port, which take the place of ADDRESS in the configuration."""
    with socket.create_server(("127.0.0.1", 0)) as listener:
        address = f"127.0.0.1:{listener.getsockname()[1]}"
        kinds = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
        scratch = "".join(f"{kind}_temp_path {folder}/{kind};" for kind in kinds)
        (folder / "nginx.conf").write_text(
            f"{AS_THIS_USER} daemon off; pid {folder}/pid; error_log {folder}/error.log;"
            f"events {{}} http {{ {scratch}\n{configuration.replace('ADDRESS', address)} }}"
        )
        command = [NGINX, "-e", folder / "error.log", "-c", folder / "nginx.conf"]
        # nginx takes over the sockets that this variable lists, so there is no port to wait for.
        inherited = {"env": {"NGINX": f"{listener.fileno()};"}, "pass_fds": [listener.fileno()]}
        listener.setblocking(False)
        process = subprocess.Popen(command, **inherited)
    with process:
        try:
            yield address
        finally:
            process.terminate()
