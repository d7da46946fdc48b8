"""Metalinks and installer trees, shaped as Fedora's are."""

import hashlib

IMAGES = {"images/install.img": b"stage two", "images/pxeboot/vmlinuz": b"\xffkernel"}


def make_metalink(urls, index, *earlier):
    def verification(data):
        hashes = (
            f'<hash type="{name}">{hashlib.new(name, data).hexdigest()}</hash>'
            for name in ("md5", "sha256")
        )
        return f"<verification>{''.join(hashes)}</verification>"

    alternates = (f"<mm0:alternate>{verification(one)}</mm0:alternate>" for one in earlier)
    resources = [
        f'<url preference="{100 - at}">{url}repodata/repomd.xml</url>'
        for at, url in enumerate(urls)
    ]
    return (
        '<?xml version="1.0" encoding="utf-8"?>\n<metalink version="3.0" '
        'xmlns="http://www.metalinker.org/" xmlns:mm0="http://fedorahosted.org/mirrormanager">'
        f'<files><file name="repomd.xml"><mm0:alternates>{"".join(alternates)}</mm0:alternates>'
        f"{verification(index)}<resources>{''.join(reversed(resources))}</resources>"
        "</file></files></metalink>"
    ).encode()


def make_treeinfo(images=IMAGES, more=""):
    sums = (
        f"{path} = sha256:{hashlib.sha256(data).hexdigest()}\n" for path, data in images.items()
    )
    return (
        f"[checksums]\n{''.join(sums)}repodata/repomd.xml = sha256:{'0' * 64}\n\n"
        "[general]\n; For older installers.\nname = Zoo 100%\n\n"
        "[images-x86_64]\nkernel = images/pxeboot/vmlinuz\n\n"
        "[stage2]\nmainimage = images/install.img\n\n"
        f"[variant-BaseOS]\npackages = Packages\nrepository = .\n\n{more}"
    ).encode()
