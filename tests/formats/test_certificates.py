"""Product certificates, as OpenSSL reads them."""

import hashlib
import re
import shutil
import subprocess

import pytest
from cryptography import x509

from formats.subscriptions.catalogue import ProductData
from formats.x509.certificates import Authority, certified_values, read_certificates
from tests.support.authorities import ec_key, make_authority, rsa_key

OID = "1.3.6.1.4.1.2312.9.1"
VALUES = ("Harbour OS", "9.4", "x86_64,aarch64", "harbour-9", "OS")


def openssl(*arguments):
    if not shutil.which("openssl"):
        pytest.skip("openssl is not installed")
    return subprocess.run(["openssl", *arguments], capture_output=True, check=True).stdout.decode()


def layout(pem):
    found = x509.load_pem_x509_certificate(pem.encode()).extensions
    return [(one.oid.dotted_string, one.critical, one.value.public_bytes()) for one in found]


@pytest.mark.parametrize(
    "make",
    [Authority.generate, lambda: make_authority(ec_key()), lambda: make_authority(rsa_key())],
    ids=["own", "EC", "RSA"],
)
def test_openssl_shows_the_extensions_and_accepts_the_chain(make, tmp_path):
    authority, ca, issued = make(), tmp_path / "ca.pem", tmp_path / "69.pem"
    ca.write_text(authority.certificate_pem)
    issued.write_text(authority.issue(1, "69", VALUES))
    text = openssl("x509", "-in", issued, "-noout", "-text")
    # The two dots are the string's tag and length.
    shown = re.findall(rf"{OID}\.69\.(\d): *\n +\.[.\s](.*)", text)
    assert shown == [(str(number), value) for number, value in enumerate(VALUES, 1)]
    assert "CA:FALSE" in text
    assert openssl("verify", "-CAfile", ca, issued) == f"{issued}: OK\n"
    assert authority.issue(1, "69", VALUES) == issued.read_text()


@pytest.mark.parametrize("name", ["Häfen 港", "x" * 127, "x" * 128, "é" * 200])
def test_a_name_of_any_length_is_a_utf8_string(name, tmp_path):
    issued = make_authority(ec_key()).issue(1, "69", (name, "", "", "", ""))
    _, (*_, value), *rest = layout(issued)
    (path := tmp_path / "name.der").write_bytes(value)
    assert re.search(f"UTF8STRING +:{name}$", openssl("asn1parse", "-inform", "DER", "-in", path))
    assert rest == [(f"{OID}.69.{number}", False, b"\x0c\0") for number in (2, 3)]


def test_the_extensions_equal_those_of_a_real_certificate(shared_data):
    real = layout((shared_data / "product-71.pem").read_text())
    values = (*(value[2:].decode() for *_, value in real[1:]), "")
    assert layout(Authority.generate().issue(1, "71", values)) == real


def test_the_bytes_are_pinned():
    """Certificates are not stored, so other bytes here would change every owner's."""
    issued = make_authority(ec_key()).issue(1, "69", VALUES)
    assert hashlib.sha256(issued.encode()).hexdigest() == (
        "9f75c59f9fa3e16a5e9c75927321efe5658c58a1bd556d13cbb9e670e33b5f65"
    )


def test_only_a_numeric_id_has_a_certificate():
    for key in ("RH001", "-1", "1.2", "²", "٣", "9" * 39):
        assert certified_values(ProductData(key, "OS", 1, {}, (), ())) is None
    for key in ("0", "69", "9" * 38):
        values = certified_values(ProductData(key, "OS", 1, {}, (), ()))
        assert layout(make_authority(ec_key()).issue(1, key, values))[1][0] == f"{OID}.{key}.1"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_pem_reads_as_editors_save_it(encoding):
    authority = make_authority(ec_key())
    chain = f"Häfen\n{make_authority(ec_key(2)).certificate_pem}\n{authority.certificate_pem}"
    saved = [text.replace("\n", "\r\n").encode(encoding) for text in (chain, authority.key_pem)]
    assert len(read_certificates(saved[0])) == 2
    assert Authority.from_pem(*saved).certificate == authority.certificate
