"""The JSON that the client sends. Members that are not named here are ignored."""

from typing import Any

import orjson
from pydantic import BaseModel, ConfigDict, TypeAdapter, ValidationError
from pydantic.alias_generators import to_camel
from starlette.requests import Request

from chandlery.web.bodies import parse_json, read_body
from models.errors import invalid, quoted
from models.limits import Limits
from schema.node import decode_id
from services.consumers.consumer import ConsumerChanges, InstalledProduct
from services.consumers.host import HostReport, PurposeChanges
from services.inputs import UNSET, Attribute, Unset


class Body(BaseModel):
    model_config = ConfigDict(alias_generator=to_camel, coerce_numbers_to_str=True)


class _Product(Body):
    product_id: str
    product_name: str | None = None
    version: str | None = None
    arch: str | None = None


class _Environment(Body):
    id: str


class _Release(Body):
    release_ver: str | None = None


class ConsumerBody(Body):
    """A member that is null or absent leaves the stored value as it is."""

    name: str | None = None
    facts: dict[str, Any] | None = None
    installed_products: list[_Product] | None = None
    release_ver: str | _Release | None = None
    environments: list[_Environment] | None = None
    role: str | None = None
    usage: str | None = None
    service_level: str | None = None
    add_ons: list[str] | None = None
    autoheal: bool | None = None

    def environment_id(self) -> int | Unset | None:
        if self.environments is None:
            return UNSET
        if len(self.environments) > 1:
            raise invalid("environments", "A host can be in one environment only.")
        ids = (decode_id("Environment", one.id, "environments") for one in self.environments)
        return next(ids, None)

    def report(self, environment_id: int | Unset | None) -> HostReport:
        return HostReport(
            consumer=ConsumerChanges(
                name=_or_unset(self.name),
                installed_products=self._installed_products(),
                environment_id=environment_id,
                release=self._release(),
            ),
            purpose=PurposeChanges(
                role=_or_unset(self.role),
                usage=_or_unset(self.usage),
                service_level=_or_unset(self.service_level),
                add_ons=_or_unset(self.add_ons),
                autoheal=_or_unset(self.autoheal),
            ),
            facts=UNSET if self.facts is None else [_fact(*item) for item in self.facts.items()],
        )

    def _release(self) -> str | Unset | None:
        given = self.release_ver
        return given.release_ver if isinstance(given, _Release) else _or_unset(given)

    def _installed_products(self) -> list[InstalledProduct] | Unset:
        if self.installed_products is None:
            return UNSET
        # A host may have two certificates of one product.
        by_id = {one.product_id: one for one in self.installed_products}.values()
        return [
            InstalledProduct(one.product_id, one.product_name, one.version, one.arch)
            for one in by_id
        ]


CONSUMER = TypeAdapter(ConsumerBody)


async def body_of[T](
    request: Request, limits: Limits, shape: TypeAdapter[T], limit: str = "max_host_request_bytes"
) -> T:
    data = await read_body(request, limits, limit)
    try:
        return shape.validate_python(parse_json(data, "The request's body") if data else None)
    except ValidationError as error:
        first = error.errors(include_input=False)[0]
        place = ".".join(map(str, first["loc"]))[:200] or "The request's body"
        raise invalid(None, f"{place}: {first['msg'].partition(' or instance')[0]}.") from None


def _or_unset[T](value: T | None) -> T | Unset:
    return UNSET if value is None else value


def _fact(name: str, value: object) -> Attribute:
    if value is not None and not isinstance(value, str):
        try:
            value = orjson.dumps(value).decode()
        except orjson.JSONEncodeError:
            raise invalid("facts", f"The fact {quoted(name)} is nested too deeply.") from None
    # Firmware pads some of its texts with NULs, and the host's user cannot change those.
    return Attribute(name, (value or "").replace("\0", ""))
