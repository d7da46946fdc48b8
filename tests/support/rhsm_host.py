"""A host's life through the real `rhsm` library: `python rhsm_host.py STEP PORT FOLDER [ARGS]`.

It runs as a process of its own, as the library raises deprecation warnings. It prints JSON.
"""

import json
import sys
from pathlib import Path

from rhsm import config

step, port, folder, *arguments = sys.argv[1:]
folder = Path(folder)
# Before the other modules read the machine's own settings.
(folder / "rhsm.conf").write_text(
    f"[server]\nhostname=127.0.0.1\n[rhsm]\nca_cert_dir={folder}/ca\n"
)
config.initConfig(str(folder / "rhsm.conf"))

from rhsm import certificate, connection  # noqa: E402


def connect(**login):
    made = connection.UEPConnection(host="127.0.0.1", ssl_port=int(port), handler="/rhsm", **login)
    made.conn.ca_dir = str(folder / "ca")
    return made


def save(name, pair):
    (folder / f"{name}.pem").write_text(pair["cert"])
    (folder / f"{name}.key").write_text(pair["key"])
    return certificate.create_from_pem(pair["cert"])


def as_host():
    uuid = certificate.create_from_file(str(folder / "identity.pem")).subject["CN"]
    return connect(cert_file=f"{folder}/identity.pem", key_file=f"{folder}/identity.key"), uuid


def register(owner_key, secret):
    facts = {"uname.machine": "x86_64"}
    consumer = connect().registerConsumer("web1", facts=facts, owner=owner_key, keys=[secret])
    identity = save("identity", consumer["idCert"])
    server, uuid = as_host()
    serials = [str(one["serial"]) for one in server.getCertificateSerials(uuid)]
    [pair] = server.getCertificates(uuid, serials)
    content = save("content", pair)
    override = {"contentLabel": "zoo", "name": "cost", "value": "5"}
    return {
        "name": identity.alt_name,
        "type": content.entitlement_type,
        "valid": identity.is_valid() and content.is_valid(),
        "covers": [content.check_path(path) for path in ("/content/a/b", "/other")],
        "overrides": server.setContentOverrides(uuid, [override]),
        "releases": server.getAvailableReleases(uuid),
        "repositories": [
            {"label": one.label, "name": one.name, "url": one.url, "enabled": one.enabled}
            for one in content.content
        ],
    }


def unregister():
    server, uuid = as_host()
    server.unregisterConsumer(uuid)
    try:
        server.getConsumer(uuid)
    except connection.GoneException as gone:
        return {"gone": gone.deleted_id == uuid}
    return {"gone": False}


print(
    json.dumps(
        {"register": register, "unregister": unregister}[step](*arguments), default=bytes.decode
    )
)
