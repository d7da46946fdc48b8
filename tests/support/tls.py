"""A certificate authority for tests, as bare as the private ones that people make."""

import ssl
import tempfile
from datetime import UTC, datetime, timedelta
from ipaddress import ip_address

from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat


class Authority:
    def __init__(self):
        self._key = ec.generate_private_key(ec.SECP256R1())
        self.pem = self._signed("Test CA", self._key, x509.BasicConstraints(True, None))

    def issue(self, name):
        """A certificate for 127.0.0.1 and its key, in PEM."""
        key = ec.generate_private_key(ec.SECP256R1())
        hosts = x509.SubjectAlternativeName([x509.IPAddress(ip_address("127.0.0.1"))])
        key_pem = key.private_bytes(Encoding.PEM, PrivateFormat.PKCS8, NoEncryption()).decode()
        return self._signed(name, key, hosts), key_pem

    def identity(self, uuid, extension=None, days=1):
        """A client's certificate and key in one PEM, which ends in so many days."""
        key = ec.generate_private_key(ec.SECP256R1())
        extension = extension or x509.ExtendedKeyUsage([x509.ExtendedKeyUsageOID.CLIENT_AUTH])
        key_pem = key.private_bytes(Encoding.PEM, PrivateFormat.PKCS8, NoEncryption()).decode()
        return self._signed(uuid, key, extension, days) + key_pem

    def credentials(self, name="client"):
        """The input that trusts this authority, and shows a certificate of it."""
        certificate, key = self.issue(name)
        return {"caCert": self.pem, "clientCert": certificate, "clientKey": key}

    def server(self, clients=ssl.CERT_OPTIONAL):
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        context.load_verify_locations(cadata=self.pem)
        context.verify_mode = clients
        with tempfile.NamedTemporaryFile("w") as file:
            file.write("".join(self.issue("server")))
            file.flush()
            context.load_cert_chain(file.name)
        return context

    def _signed(self, name, key, extension, days=1):
        now, day = datetime.now(UTC), timedelta(days=1)
        issuer, subject = (x509.Name.from_rfc4514_string(f"CN={one}") for one in ("Test CA", name))
        builder = x509.CertificateBuilder(
            issuer,
            subject,
            key.public_key(),
            x509.random_serial_number(),
            now - day,
            now + days * day,
        )
        certificate = builder.add_extension(extension, False).sign(self._key, hashes.SHA256())
        return certificate.public_bytes(Encoding.PEM).decode()


def client_name(request):
    """Whose certificate an upstream's request showed, if any."""
    return request.client_certificate and request.client_certificate["subject"][0][0][1]


def saved(folder, **texts):
    """Settings that name files: `saved(folder, tls_ca=pem)`."""
    for name, text in texts.items():
        (folder / f"{name}.pem").write_text(text)
    return {name: folder / f"{name}.pem" for name in texts}
