"""S3-compatible storage: moto's server, on loopback."""

import os
from contextlib import contextmanager

import httpx2
from moto.server import ThreadedMotoServer
from obstore.store import S3Store

SETTINGS = {"storage_url": "s3://chandlery/some/prefix", "secret_key": "k" * 32}


@contextmanager
def loopback_bucket(monkeypatch):
    moto = ThreadedMotoServer("127.0.0.1", 0, verbose=False)
    moto.start()
    endpoint = f"http://127.0.0.1:{moto.get_host_and_port()[1]}"
    for name in list(os.environ):
        if name.startswith("AWS_") or name.lower().endswith("_proxy"):
            monkeypatch.delenv(name)
    # With keys and an endpoint given, the client asks nobody else for either.
    monkeypatch.setenv("AWS_ACCESS_KEY_ID", "dummy")
    monkeypatch.setenv("AWS_SECRET_ACCESS_KEY", "dummy")
    monkeypatch.setenv("AWS_REGION", "us-east-1")
    monkeypatch.setenv("AWS_ENDPOINT_URL", endpoint)
    try:
        with httpx2.Client(base_url=endpoint, trust_env=False, verify=False) as http:
            # moto keeps its buckets for as long as the process lives.
            http.post("/moto-api/reset").raise_for_status()
            http.put("/chandlery").raise_for_status()
        yield S3Store("chandlery", endpoint=endpoint, client_options={"allow_http": True})
    finally:
        moto.stop()
