"""Reading trusted keys, and checking signatures with them."""

import pytest
from pysequoia import ArmorKind, Sig, armor

from formats.errors import FormatError
from formats.openpgp.keys import read_key
from formats.openpgp.verifying import key_text, read_public_keys, require_signature, signed_text
from tests.formats.test_repository_fuzz import refusals
from tests.support.signing import gnupg, needs_gpg, quick_key

VENDOR, STRANGER = read_key(quick_key()), read_key(quick_key())
KEYS = [VENDOR.public_key]
TEXT = b"Suite: stable\n- dashed\n"


def test_keys_are_read_as_people_save_them():
    both = f"\ufeffpub  ed25519\n{VENDOR.public_key}\nand\n{STRANGER.public_key}"
    pasted = both.replace("\n", "\r\n  ")
    for encoding in ("utf-8", "utf-16"):
        assert read_public_keys(key_text(pasted.encode(encoding))) == [*KEYS, STRANGER.public_key]


@pytest.mark.parametrize(
    "text, cause", [("", "is not what"), (VENDOR.armored, "a secret key")], ids=["empty", "secret"]
)
def test_only_public_keys_are_taken(text, cause):
    with pytest.raises(FormatError, match=cause):
        read_public_keys(text)


def test_only_the_signed_text_is_returned():
    message = VENDOR.signed(TEXT)
    assert signed_text(b"\xef\xbb\xbf" + message + b"Suite: added\n", KEYS) == TEXT
    assert signed_text(message.replace(b"\n", b"\r\n"), KEYS).split() == TEXT.split()
    for bad in (message.replace(b"stable", b"staple"), STRANGER.signed(TEXT), TEXT):
        with pytest.raises(FormatError):
            signed_text(bad, KEYS)


def test_one_good_signature_of_several_is_enough():
    texts = [STRANGER.signature(TEXT), VENDOR.signature(b"other"), VENDOR.signature(TEXT)]
    binary = b"".join(bytes(Sig.from_bytes(one)) for one in texts)
    for file in (b"".join(texts), binary, armor(binary, ArmorKind.Signature).encode()):
        require_signature(TEXT, file, KEYS)
        with pytest.raises(FormatError, match="no good signature by a trusted key"):
            require_signature(TEXT + b" ", file, KEYS)


@needs_gpg
def test_what_gnupg_writes(tmp_path):
    (file := tmp_path / "Release").write_bytes(TEXT)
    with gnupg() as gpg:
        for name in ("first", "second"):
            gpg("--quick-gen-key", name, "ed25519", "sign", "never")
        gpg("--output", tmp_path / "keyring.gpg", "--export")
        signing = ["-u", "first", "-u", "second", "--armor", "--output", "-"]
        message, signature = (gpg(*signing, how, file) for how in ("--clearsign", "--detach-sign"))
        gpg("--cert-digest-algo", "SHA1", "--quick-gen-key", "old", "rsa2048", "sign", "never")
        with pytest.raises(FormatError, match="is self-signed with SHA-1"):
            read_public_keys(gpg("--armor", "--export", "old"))
    first, second = read_public_keys(key_text((tmp_path / "keyring.gpg").read_bytes()))
    for key in (first, second):
        assert signed_text(message.encode(), [key]).strip() == TEXT.strip()
        require_signature(TEXT, signature.encode(), [key])


def test_damage_never_changes_what_is_accepted():
    def read_message(data):
        assert signed_text(data, KEYS).split() == TEXT.split()

    def read_keys(data):
        read_public_keys(key_text(data))

    binary = bytes(Sig.from_bytes(VENDOR.signature(TEXT)))
    assert refusals(read_message, VENDOR.signed(TEXT), 60)
    assert refusals(read_keys, VENDOR.public_key.encode(), 60)
    for signature in (binary, VENDOR.signature(TEXT)):
        assert refusals(lambda data: require_signature(TEXT, data, KEYS), signature, 60)
