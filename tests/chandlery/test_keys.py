"""The keys and certificates that the settings point to."""

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric import ed25519

from chandlery.keys import KEY_FILE, manifest_signers, secret_key
from chandlery.settings import Settings
from models.errors import Refusal
from tests.support.authorities import IS_CA, PEM, ec_key, make_authority, rsa_key, write_authority
from tests.support.cli import Cli


def test_bad_settings_stop_a_command_with_the_cause(tmp_path):
    certificate, key = write_authority(tmp_path / "ca", ec_key())
    signing_only = x509.KeyUsage(True, *[False] * 8)
    (empty := tmp_path / "empty").mkdir()
    form = serialization.PrivateFormat.PKCS8
    locked, edwards = tmp_path / "locked.key", tmp_path / "edwards.key"
    locked.write_bytes(
        ec_key().private_bytes(PEM, form, serialization.BestAvailableEncryption(b"x"))
    )
    edwards.write_bytes(
        ed25519.Ed25519PrivateKey.generate().private_bytes(PEM, form, serialization.NoEncryption())
    )
    (page := tmp_path / "page.pem").write_text("<html>Sign in</html>")
    cli = Cli(data_dir=tmp_path / "data")
    for cert_path, key_path, cause in [
        (certificate, "", "Set both"),
        ("", key, "Set both"),
        (certificate, tmp_path / "lost.key", "lost.key: No such file"),
        (key, certificate, "no certificate"),
        (certificate, locked, "without a passphrase"),
        (certificate, edwards, "neither RSA nor"),
        (certificate, write_authority(tmp_path / "other", ec_key(2))[1], "does not belong"),
        (*write_authority(tmp_path / "leaf", ec_key(), extensions=[]), "CA:TRUE"),
        (*write_authority(tmp_path / "use", ec_key(), extensions=[IS_CA, signing_only]), "keyCert"),
    ]:
        message = cli.having(product_ca_cert=cert_path, product_ca_key=key_path).refused("token")
        assert "CHANDLERY_PRODUCT_CA_CERT" in message and cause in message
    for place, cause in [
        (tmp_path / "lost", "No such file"),
        (empty, "no file that ends in .pem"),
        (key, "no certificate in PEM"),
        (page, "it is a web page"),
    ]:
        message = cli.having(manifest_ca=place).refused("token")
        assert "CHANDLERY_MANIFEST_CA" in message and cause in message and place.name in message


def test_signers_come_from_a_bundle_or_a_folder(tmp_path):
    first, second, third = (make_authority(key) for key in (rsa_key(), ec_key(), ec_key(2)))
    (bundle := tmp_path / "a.pem").write_text(first.certificate_pem + second.certificate_pem)
    (tmp_path / "b.CER").write_bytes(third.certificate.public_bytes(serialization.Encoding.DER))
    for name in ("README", "._a.pem"):
        (tmp_path / name).write_text("not a certificate")
    expected = [one.certificate for one in (first, second, third)]
    assert manifest_signers(Settings(manifest_ca=bundle)) == expected[:2]
    assert manifest_signers(Settings(manifest_ca=tmp_path)) == expected


def test_the_secret_key_is_made_once_and_a_damaged_one_is_not_used(tmp_path):
    settings, path = Settings(data_dir=tmp_path), tmp_path / KEY_FILE
    key = secret_key(settings)
    assert path.stat().st_mode & 0o077 == 0
    for encoding in ("utf-8-sig", "utf-16"):
        path.write_text(f"{key}\r\n", encoding=encoding)
        assert secret_key(settings) == key
    for damaged in (b"", key[:9].encode(), f"{key}\n{key}".encode()):
        path.write_bytes(damaged)
        with pytest.raises(Refusal, match=r"secret\.key is damaged"):
            secret_key(settings)
