"""The keys and certificates that the settings point to."""

import codecs
import os
import secrets
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from cryptography import x509

from chandlery.settings import Settings
from formats.errors import FormatError
from formats.x509.certificates import Authority, can_sign_manifests, read_certificates
from formats.x509.server_certificate import ServerCertificate
from models.errors import invalid

KEY_FILE = "secret.key"
TLS_FILES = "CHANDLERY_TLS_CERT and CHANDLERY_TLS_KEY"
_SHORTEST_KEY = 32
_CERTIFICATE_ENDINGS = (".pem", ".crt", ".cer", ".der")


def secret_key(settings: Settings) -> str:
    """The setting, or else a key that is made once and kept in the data folder."""
    if settings.secret_key:
        return settings.secret_key.get_secret_value()
    path = settings.data_dir / KEY_FILE
    if not path.exists():
        with tempfile.NamedTemporaryFile("w", dir=path.parent) as file:
            print(secrets.token_urlsafe(32), file=file, flush=True)
            os.fsync(file.fileno())
            # A link appears whole or not at all, and of two processes only one can make it.
            with suppress(FileExistsError):
                path.hardlink_to(file.name)
    data = path.read_bytes()
    # PowerShell writes UTF-16.
    is_utf16 = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    key = data.decode("utf-16" if is_utf16 else "utf-8-sig", errors="replace").strip()
    if len(key) < _SHORTEST_KEY or not key.isprintable():
        message = f"{path} is damaged: it must hold one line of {_SHORTEST_KEY} characters or more."
        raise invalid(None, f"{message} Restore it from a backup.")
    return key


def manifest_signers(settings: Settings) -> list[x509.Certificate]:
    """The certificates in one file, or in the files of a folder."""
    place = settings.manifest_ca
    if place is None:
        return []
    with _reading("CHANDLERY_MANIFEST_CA"):
        paths = _certificate_files(place) if place.is_dir() else [place]
    signers = []
    for path in paths:
        with _reading(f"CHANDLERY_MANIFEST_CA ({path})"):
            signers += read_certificates(path.read_bytes())
    if not any(map(can_sign_manifests, signers)):
        message = f"{place} holds no certificate with an RSA, ECDSA, EdDSA or ML-DSA key."
        raise invalid(None, f"CHANDLERY_MANIFEST_CA: {message}")
    return signers


def supplied_authority(settings: Settings) -> Authority | None:
    certificate, key = settings.product_ca_cert, settings.product_ca_key
    names = "CHANDLERY_PRODUCT_CA_CERT and CHANDLERY_PRODUCT_CA_KEY"
    if not certificate and not key:
        return None
    if not certificate or not key:
        raise invalid(None, f"Set both {names}, or neither.")
    with _reading(names):
        return Authority.from_pem(certificate.read_bytes(), key.read_bytes())


def supplied_server_certificate(settings: Settings) -> ServerCertificate | None:
    certificate, key = settings.tls_cert, settings.tls_key
    if not certificate and not key:
        return None
    if not certificate or not key:
        raise invalid(None, f"Set both {TLS_FILES}, or neither.")
    with _reading(TLS_FILES):
        return ServerCertificate.from_pem(certificate.read_bytes(), key.read_bytes())


def tls_authorities(settings: Settings) -> list[x509.Certificate]:
    return _certificates_in(settings.tls_ca, "CHANDLERY_TLS_CA")


def candlepin_authorities(settings: Settings) -> list[x509.Certificate]:
    return _certificates_in(settings.candlepin_ca, "CHANDLERY_CANDLEPIN_CA")


def _certificates_in(path: Path | None, setting: str) -> list[x509.Certificate]:
    with _reading(setting):
        return read_certificates(path.read_bytes()) if path else []


def _certificate_files(folder: Path) -> list[Path]:
    """Hidden files are left out: macOS puts a `._` twin beside each file that it copies."""
    paths = [
        path
        for path in sorted(folder.iterdir())
        if path.suffix.lower() in _CERTIFICATE_ENDINGS and not path.name.startswith(".")
    ]
    if not paths:
        raise FormatError(f"{folder} holds no file that ends in {', '.join(_CERTIFICATE_ENDINGS)}.")
    return paths


@contextmanager
def _reading(setting: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise invalid(None, f"{setting}: cannot read {error.filename}: {error.strerror}.") from None
    except FormatError as error:
        raise invalid(None, f"{setting}: {error}") from None
