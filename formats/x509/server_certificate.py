"""The certificate that the server presents on its TLS port."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from ipaddress import ip_address
from typing import Self

from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.asymmetric.types import PrivateKeyTypes
from cryptography.hazmat.primitives.serialization import Encoding
from cryptography.x509.oid import ExtendedKeyUsageOID, NameOID

from formats.errors import FormatError
from formats.x509.certificates import (
    Authority,
    certificate_of_key,
    is_issued_by,
    read_certificates,
    read_private_key,
)

_LIFE = timedelta(days=90)
# A certificate starts this much early, for clients whose clocks are behind.
_CLOCK_SKEW = timedelta(days=1)
_DNS_NAME = re.compile(r"(\*\.)?[a-z0-9_-]+(\.[a-z0-9_-]+)*")
_SIGNS_HANDSHAKES = x509.KeyUsage(
    digital_signature=True,
    content_commitment=False,
    key_encipherment=False,
    data_encipherment=False,
    key_agreement=False,
    key_cert_sign=False,
    crl_sign=False,
    encipher_only=False,
    decipher_only=False,
)


@dataclass(frozen=True, slots=True, repr=False)
class ServerCertificate:
    chain: Sequence[x509.Certificate]
    """The server's own certificate comes first, and each is followed by its issuer's."""
    key: PrivateKeyTypes

    @classmethod
    def issue(cls, authority: Authority, names: Iterable[str]) -> Self:
        """Issue a certificate for these host names and addresses, leaving out invalid ones."""
        key, moment = ec.generate_private_key(ec.SECP256R1()), datetime.now(UTC)
        alternatives = dict.fromkeys(filter(None, map(alternative_name, names)))
        builder = x509.CertificateBuilder(
            authority.certificate.subject,
            x509.Name([x509.NameAttribute(NameOID.COMMON_NAME, "Chandlery server")]),
            key.public_key(),
            x509.random_serial_number(),
            moment - _CLOCK_SKEW,
            moment + _LIFE,
        )
        builder = builder.add_extension(x509.BasicConstraints(False, None), critical=True)
        builder = builder.add_extension(_SIGNS_HANDSHAKES, critical=True)
        for extension in (
            x509.SubjectAlternativeName(alternatives),
            x509.ExtendedKeyUsage([ExtendedKeyUsageOID.SERVER_AUTH]),
            x509.SubjectKeyIdentifier.from_public_key(key.public_key()),
            x509.AuthorityKeyIdentifier.from_issuer_public_key(authority.key.public_key()),
        ):
            builder = builder.add_extension(extension, critical=False)
        return cls([builder.sign(authority.key, hashes.SHA256())], key)

    @classmethod
    def from_pem(cls, certificates: bytes, key: bytes) -> Self:
        """Load a chain that may be in any order. The certificate for the key is put first."""
        given, private = read_certificates(certificates), read_private_key(key)
        chain = [certificate_of_key(given, private)]
        while issuers := [c for c in given if c not in chain and is_issued_by(chain[-1], c)]:
            chain.append(issuers[0])
        if (end := chain[0].not_valid_after_utc) < datetime.now(UTC):
            raise FormatError(f"The certificate expired on {end:%Y-%m-%d}.")
        return cls([*chain, *(one for one in given if one not in chain)], private)

    @property
    def roots(self) -> list[x509.Certificate]:
        return [one for one in self.chain if one.issuer == one.subject]


def alternative_name(name: str) -> x509.GeneralName | None:
    """Parse an IP address or a host name for a certificate. Anything else gives None."""
    with suppress(ValueError):
        return x509.IPAddress(ip_address(name.strip("[]")))
    with suppress(UnicodeError):
        if _DNS_NAME.fullmatch(plain := name.rstrip(".").encode("idna").decode().lower()):
            return x509.DNSName(plain)
    return None


def pem_of(certificates: Iterable[x509.Certificate]) -> str:
    return "".join(one.public_bytes(Encoding.PEM).decode() for one in certificates)
