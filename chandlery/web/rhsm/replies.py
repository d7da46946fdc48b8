"""The JSON that the client expects. The client fails if a member is missing."""

from typing import Any

from chandlery.web.rhsm.login import HostRequest
from loaders.batching.batches import Loaders
from loaders.environment import BY_ID
from models.environment import Environment
from models.owner import Owner
from schema.node import encode_id
from services.consumers.certificates import key_pair

Json = dict[str, Any]


def owner_json(owner: Owner) -> Json:
    # With any other mode, the newest client registers, deletes its consumer again, and fails.
    mode = "org_environment"
    return {
        "key": owner.key,
        "displayName": one_line(owner.display_name),
        "contentAccessMode": mode,
    }


def environment_json(environment: Environment) -> Json:
    return {
        "id": encode_id("Environment", environment.id),
        "name": one_line(environment.name),
        "description": one_line(environment.description or ""),
    }


async def consumer_json(call: HostRequest) -> Json:
    consumer, host = call.known.consumer, call.known.host
    identity, purpose = key_pair(call.site, host.sealed_identity), host.purpose or {}
    found = await Loaders(call.site.database, call.actor).one(BY_ID, consumer.environment_id)
    environment = found and environment_json(found)
    return {
        "uuid": consumer.uuid,
        "name": one_line(consumer.name),
        "type": {"label": "system", "manifest": False},
        "owner": owner_json(call.known.owner),
        "idCert": {
            "cert": identity.certificate_pem,
            "key": identity.key_pem,
            "serial": {"serial": host.identity_serial},
        },
        "releaseVer": {"releaseVer": consumer.release},
        "environment": environment,
        "environments": [environment] if environment else [],
        "installedProducts": [
            {
                "productId": one["product_id"],
                "productName": one["name"],
                "version": one["version"],
                "arch": one["arch"],
            }
            for one in consumer.installed_products or ()
        ],
        "role": purpose.get("role", ""),
        "usage": purpose.get("usage", ""),
        "serviceLevel": purpose.get("service_level", ""),
        "addOns": purpose.get("add_ons", []),
        "autoheal": purpose.get("autoheal", False),
    }


def one_line(text: str) -> str:
    """Remove control characters. The client prints text and writes it to `redhat.repo` raw."""
    return " ".join("".join(one if one.isprintable() else " " for one in text).split())
