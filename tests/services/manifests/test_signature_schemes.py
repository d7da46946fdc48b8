"""Manifests whose scheme file names the algorithm that signed them."""

from base64 import b64encode
from datetime import UTC, datetime

from cryptography import x509
from cryptography.hazmat.primitives.asymmetric import ec, ed25519, mldsa, padding
from cryptography.hazmat.primitives.hashes import SHA256, SHA384, SHA512
from cryptography.hazmat.primitives.serialization import Encoding

from tests.support.authorities import ec_key, rsa_key
from tests.support.fetching import on_one_database
from tests.support.imports import problems
from tests.support.manifests import export_members, product, subscription, zipped


def certificate_of(key):
    name = x509.Name.from_rfc4514_string("CN=Upstream")
    start, end = (datetime(year, 1, 1, tzinfo=UTC) for year in (2020, 2120))
    builder = x509.CertificateBuilder(name, name, key.public_key(), 1, start, end)
    return builder.sign(ec_key(), SHA256())


def signed(algorithm, key, *how):
    certificate = b64encode(certificate_of(key).public_bytes(Encoding.DER)).decode()
    scheme = {"name": "made-up", "certificate": certificate, "signature_algorithm": algorithm}
    members = export_members([subscription("os")], [product("os")], extra={"scheme.json": scheme})
    inner = zipped(members)
    return zipped({"consumer_export.zip": inner, "signature": key.sign(inner, *how)})


@on_one_database
def test_the_named_algorithm_is_verified_against_the_trusted_keys_only(start_server, tmp_path):
    schemes = [
        ("SHA512withRSA", rsa_key(), padding.PKCS1v15(), SHA512()),
        ("SHA256withRSAandMGF1", rsa_key(), padding.PSS(padding.MGF1(SHA256()), 32), SHA256()),
        ("SHA384withECDSA", ec_key(), ec.ECDSA(SHA384())),
        ("Ed25519", ed25519.Ed25519PrivateKey.generate()),
        ("ML-DSA", mldsa.MLDSA65PrivateKey.generate()),
        ("ML-DSA-87", mldsa.MLDSA87PrivateKey.generate()),
    ]
    trusted = [certificate_of(key).public_bytes(Encoding.PEM) for _, key, *_ in schemes]
    (bundle := tmp_path / "trusted.pem").write_bytes(b"".join(trusted))
    api = start_server(manifest_ca=bundle).api
    api.add_owners("acme")
    for scheme in schemes:
        job = api.import_manifest("acme", signed(*scheme), dryRun=True)
        assert (job["state"], job["warnings"]) == ("SUCCEEDED", []), scheme[0]
    for manifest, cause in [
        (signed("ML-DSA", mldsa.MLDSA65PrivateKey.generate()), "Its algorithm is 'ML-DSA'"),
        (signed("SHA256withECDSA", ec_key(2), ec.ECDSA(SHA256())), "no trusted certificate"),
        (signed("SLH-DSA", schemes[-1][1]), "'SLH-DSA', which this server cannot verify"),
    ]:
        assert cause in problems(api.import_manifest("acme", manifest))["SIGNATURE_CONFLICT"]
