"""Settings, from environment variables that start with CHANDLERY_."""

import re
from pathlib import Path
from typing import Annotated, Any, Literal

from platformdirs import user_data_path
from pydantic import (
    Field,
    HttpUrl,
    NonNegativeInt,
    SecretStr,
    ValidationError,
    ValidationInfo,
    field_validator,
)
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict

from formats.x509.server_certificate import alternative_name
from models.errors import invalid
from models.limits import Limits
from services.address import NetworkPolicy

_BARE_AT_IN_PASSWORD = re.compile(r"[^/]*://[^:/]*:[^@]*@[^?]*@")
_ORIGIN = re.compile(r"https?://[^/*@?#]+")
_WEB_ADDRESS = re.compile(r"https?://[^/\s]\S*")
_HEADER_NAME = re.compile("[A-Za-z0-9_-]+")
_PATH_PREFIX = re.compile(r"(/[A-Za-z0-9_-][A-Za-z0-9_.-]*)+")
_OUR_PATHS = (
    "console",
    "content",
    "exports",
    "graphiql",
    "graphql",
    "healthz",
    "keys",
    "metrics",
    "profile",
    "readyz",
    "uploads",
)
_HEADER_TEXT = re.compile("[ -~]+")


class Settings(BaseSettings, Limits, NetworkPolicy):
    model_config = SettingsConfigDict(env_prefix="CHANDLERY_", env_ignore_empty=True, frozen=True)

    data_dir: Path = Field(default_factory=lambda: user_data_path("chandlery"))
    database_url: SecretStr | None = None
    admin_token: SecretStr | None = None
    metrics_token: SecretStr | None = None
    storage_url: str | None = None
    storage_redirect_seconds: Annotated[int, Field(ge=1, le=3600)] | None = None
    accel_redirect: str | None = None
    cors_origins: Annotated[tuple[str, ...], NoDecode] = ()
    oidc_issuer: str | None = None
    oidc_audience: str | None = Field(default=None, validate_default=True)
    oidc_client_id: str | None = None
    oidc_jwks_url: str | None = None
    oidc_owner_claim: str = "chandlery_owner"
    oidc_role_claim: str = "chandlery_role"
    drain_seconds: NonNegativeInt = 25
    log_format: Literal["auto", "json", "text"] = "auto"
    log_level: Literal["debug", "info", "warning", "error"] = "info"
    public_url: HttpUrl | None = None
    secret_key: Annotated[SecretStr, Field(min_length=32)] | None = None
    manifest_ca: Path | None = None
    product_ca_cert: Path | None = None
    product_ca_key: Path | None = None
    tls_port: Annotated[int, Field(ge=0, le=65535)] | None = None
    tls_names: Annotated[tuple[str, ...], NoDecode] = ()
    tls_cert: Path | None = None
    tls_key: Path | None = None
    tls_ca: Path | None = None
    hosts_url: HttpUrl | None = None
    client_cert_header: str | None = None
    candlepin_ca: Path | None = None
    candlepin_prefix: str | None = None

    @field_validator("data_dir")
    @classmethod
    def _absolute(cls, path: Path) -> Path:
        try:
            return path.expanduser().absolute()
        except RuntimeError:
            raise ValueError(f"There is no home folder {path.parts[0]}") from None

    @field_validator("database_url")
    @classmethod
    def _one_password(cls, address: SecretStr | None) -> SecretStr | None:
        # The rest of such a password would be taken for the host, and shown in messages.
        if address and _BARE_AT_IN_PASSWORD.match(address.get_secret_value()):
            raise ValueError("Write an @ in the password as %40")
        return address and SecretStr(address.get_secret_value().strip())

    @field_validator("admin_token", "metrics_token")
    @classmethod
    def _fits_a_header(cls, token: SecretStr | None) -> SecretStr | None:
        if token and not _HEADER_TEXT.fullmatch(token.get_secret_value().strip()):
            raise ValueError("A token must be printable ASCII, and not blank")
        return token

    @field_validator("cors_origins", mode="before")
    @classmethod
    def _origins(cls, value: Any) -> Any:
        named = value.replace(",", " ").split() if isinstance(value, str) else value
        origins = tuple(origin.lower().removesuffix("/") for origin in named)
        if not all(map(_ORIGIN.fullmatch, origins)):
            raise ValueError("Give origins such as https://ui.example.com, separated by commas")
        return origins

    @field_validator("oidc_issuer", "oidc_jwks_url")
    @classmethod
    def _web_address(cls, address: str | None) -> str | None:
        # Not an HttpUrl, which may add a slash: the issuer is compared letter by letter.
        if address and not _WEB_ADDRESS.fullmatch(address.strip()):
            raise ValueError("Give a URL that starts with https://")
        return address and address.strip()

    @field_validator("oidc_audience")
    @classmethod
    def _with_issuer(cls, audience: str | None, others: ValidationInfo) -> str | None:
        if "oidc_issuer" in others.data and bool(audience) != bool(others.data["oidc_issuer"]):
            raise ValueError("Set it together with CHANDLERY_OIDC_ISSUER")
        return audience

    @field_validator("oidc_client_id")
    @classmethod
    def _of_an_issuer(cls, client_id: str | None, others: ValidationInfo) -> str | None:
        if client_id and "oidc_issuer" in others.data and not others.data["oidc_issuer"]:
            raise ValueError("It needs CHANDLERY_OIDC_ISSUER")
        return client_id

    @field_validator("tls_port", mode="before")
    @classmethod
    def _not_a_service_link(cls, value: Any) -> Any:
        # Kubernetes sets this variable by itself for a service named chandlery-tls.
        return None if str(value).startswith("tcp://") else value

    @field_validator("tls_names", mode="before")
    @classmethod
    def _host_names(cls, value: Any) -> Any:
        names = value.replace(",", " ").split() if isinstance(value, str) else value
        if not all(map(alternative_name, names)):
            raise ValueError("Give host names or addresses without ports, separated by commas")
        return names

    @field_validator("hosts_url")
    @classmethod
    def _plain_https(cls, url: HttpUrl | None) -> HttpUrl | None:
        if url and (url.scheme != "https" or any(sign in str(url) for sign in "@?#")):
            raise ValueError("Give a URL such as https://chandlery.example.com:8443")
        return url

    @field_validator("client_cert_header")
    @classmethod
    def _header_name(cls, name: str | None) -> str | None:
        if name and not _HEADER_NAME.fullmatch(name.strip()):
            raise ValueError("Give the name of a header, such as X-Client-Cert")
        return name and name.strip()

    @field_validator("storage_redirect_seconds")
    @classmethod
    def _with_bucket(cls, seconds: int | None, others: ValidationInfo) -> int | None:
        if seconds and not others.data.get("storage_url"):
            raise ValueError("It needs a bucket in CHANDLERY_STORAGE_URL")
        return seconds

    @field_validator("accel_redirect")
    @classmethod
    def _internal_location(cls, given: str | None, others: ValidationInfo) -> str | None:
        if given and others.data.get("storage_url"):
            raise ValueError("nginx cannot read a bucket. Use CHANDLERY_STORAGE_REDIRECT_SECONDS")
        return given and _unused_path(given, "/stored-files")

    @field_validator("candlepin_prefix")
    @classmethod
    def _free_path(cls, given: str | None) -> str | None:
        return None if given is None else _unused_path(given, "/candlepin")

    @field_validator("log_format", "log_level", mode="before")
    @classmethod
    def _any_case(cls, value: str) -> str:
        return value.lower()

    @property
    def database(self) -> str | Path:
        address = self.database_url
        return address.get_secret_value() if address else self.data_dir / "chandlery.db"

    @property
    def limits(self) -> Limits:
        return Limits(**{name: getattr(self, name) for name in Limits.model_fields})


def _unused_path(given: str, example: str) -> str:
    prefix = "/" + given.strip().strip("/")
    if not _PATH_PREFIX.fullmatch(prefix) or prefix.split("/")[1] in _OUR_PATHS:
        raise ValueError(f"Give a path that Chandlery does not use, such as {example}")
    return prefix


def read_settings() -> Settings:
    try:
        return Settings()
    except ValidationError as error:
        faults = (
            f"CHANDLERY_{str(one['loc'][0]).upper()}: {one['msg'].removeprefix('Value error, ')}."
            for one in error.errors()
        )
        raise invalid(None, " ".join(faults)) from None
