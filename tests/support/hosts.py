"""A host that speaks to /rhsm as subscription-manager does, and a shop for it to register with."""

import base64
import itertools
import json
import ssl
import tempfile
import zlib
from contextlib import contextmanager
from functools import cache
from unittest import mock

import httpx2
from cryptography.hazmat.primitives.asymmetric import rsa

from models.consumer import consumers
from schema.node import decode_id
from tests.support.content import publish_files

FACTS = {"uname.machine": "x86_64", "cpu.cpu_socket(s)": 2}
_BEGIN, _END = (f"-----{word} ENTITLEMENT DATA-----\n" for word in ("BEGIN", "END"))


@cache
def _keys():
    return [rsa.generate_private_key(65537, 2048) for _ in range(2)]


@contextmanager
def ready_keys():
    """Servers in this process make no keys meanwhile. The mock counts those that they ask for."""
    keys = itertools.cycle(_keys())
    with mock.patch("services.consumers.certificates.new_key", side_effect=keys) as new_key:
        yield new_key


def tls_client(server, pem=None):
    """It trusts the server's CA alone, and shows the certificate and key in `pem`, if any.

    `server` is anything with a `tls_url` and a `ca_pem`.
    """
    context = ssl.create_default_context(cadata=server.ca_pem)
    # Like subscription-manager and dnf, it takes a CA that lacks the optional extensions.
    context.verify_flags &= ~ssl.VERIFY_X509_STRICT
    if pem:
        with tempfile.NamedTemporaryFile("w") as file:
            file.write(pem)
            file.flush()
            context.load_cert_chain(file.name)
    return httpx2.Client(base_url=server.tls_url, verify=context, trust_env=False, timeout=120)


def send(server, method, path, pem=None, **options):
    """On a connection of its own, as each of the real client's requests is."""
    with tls_client(server, pem) as http:
        return http.request(method, path, **options)


def try_to_register(server, owner_key, *secrets, token=None, **body):
    """The response. The host gives the secrets of activation keys, or else an admin's token."""
    query = {"owner": owner_key} | ({"activation_keys": ",".join(secrets)} if secrets else {})
    body = {"type": "system", "name": "web1", "facts": FACTS} | body
    login = token and ("admin", token)
    return send(server, "POST", "/rhsm/consumers", params=query, json=body, auth=login)


def register_host(server, owner_key, *secrets, **options):
    """A host that has registered and fetched its content certificate."""
    host = Host(server, answer(try_to_register(server, owner_key, *secrets, **options)))
    host.refresh()
    return host


def answer(response):
    """The JSON of a success, as the real client judges one."""
    assert response.status_code in (200, 204), (response.status_code, response.text)
    return response.json() if response.content else None


def refusal(response, status):
    """The message that the host's user sees."""
    assert response.status_code == status, (response.status_code, response.text)
    message = response.json()["displayMessage"]
    assert message and message.isprintable()
    return message


def read_data_block(text):
    """The repositories by label. `text` may start with the certificate."""
    data = json.loads(zlib.decompress(base64.b64decode(text.split(_BEGIN)[1].split(_END)[0])))
    [product] = data["products"]
    by_label = {one["label"]: one for one in product["content"]}
    assert len(by_label) == len(product["content"]), "dnf refuses two sections with one name"
    return by_label


class Host:
    def __init__(self, server, consumer):
        self.server = server
        self.uuid = consumer["uuid"]
        self.path = f"/rhsm/consumers/{self.uuid}"
        self.content_serial = self.content_pem = None
        self.save_identity(consumer)

    def save_identity(self, consumer):
        self.consumer = consumer
        self.identity_pem = consumer["idCert"]["cert"] + consumer["idCert"]["key"]

    def request(self, method, path="", **options):
        """With the identity certificate. `path` is below the host's consumer."""
        return send(self.server, method, self.path + path, self.identity_pem, **options)

    def get(self, path="", **options):
        return answer(self.request("GET", path, **options))

    def put(self, path="", body=None):
        return answer(self.request("PUT", path, json=body))

    def refresh(self):
        """Fetch the content certificate, if the server lists another than the host has."""
        [listed] = self.get("/certificates/serials")
        if listed["serial"] != self.content_serial:
            [found] = self.get("/certificates", params={"serials": listed["serial"]})
            self.content_serial = found["serial"]["serial"]
            self.content_pem = found["cert"] + found["key"]

    def check_in(self):
        """The requests of rhsmcertd, with a report in which nothing is new."""
        for path in ("/rhsm/", "/rhsm/status"):
            answer(send(self.server, "GET", path, self.identity_pem))
        self.refresh()
        self.get("/accessible_content")
        self.save_identity(self.get())
        self.get("/content_overrides")
        self.put(body={"installedProducts": self.consumer["installedProducts"]})

    def repositories(self):
        """What its `redhat.repo` would hold now, by label."""
        [(_, block)] = self.get("/accessible_content")["contentListing"].values()
        return read_data_block(block)

    def download(self, path):
        """With the content certificate. `path` is below /content/."""
        return send(self.server, "GET", f"/content/{path}", self.content_pem)

    def node(self, selection):
        """Its consumer, as the GraphQL API shows it."""
        query = f'consumer(uuid: "{self.uuid}") {{ {selection} }}'
        return self.server.api.owner(self.consumer["owner"]["key"], query)["consumer"]


def checked_in(server, consumer_id, time):
    """Make `time` a consumer's last check-in."""
    number = decode_id("Consumer", consumer_id, "id")
    server.transact(lambda tx: tx.update(consumers, number, last_check_in=time))


def offer(api, owner_key, name, *base_paths, **content_set):
    """A content set and a product called `name`. Entitled hosts may fetch BASE_PATH/file."""
    api.add_content_set(owner_key, name, **content_set)
    api.add_product(owner_key, name, [name])
    publication = publish_files(api, owner_key, {"file": b"x"}, name)
    for base_path in base_paths or [name]:
        values = {"access": "ENTITLED", "contentId": name, "publicationId": publication}
        api.distribute(owner_key, base_path, **values)


def add_key(api, owner_key, *pools, name="web", **values):
    """The id and the secret of a new activation key."""
    input = {"ownerKey": owner_key, "name": name, "pools": [{"poolId": one} for one in pools]}
    created = api.ok("activationKeyCreate", "secret activationKey { id }", **input, **values)
    return created["activationKey"]["id"], created["secret"]
