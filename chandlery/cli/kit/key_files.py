"""The files of `--trusted-key`."""

from collections.abc import Iterable
from pathlib import Path

from chandlery.cli.kit.files import opened
from formats.openpgp.verifying import key_text


def keys_in(files: Iterable[str]) -> list[str]:
    texts = []
    for file in files:
        with opened(Path(file)) as source:
            texts.append(key_text(source.read()))
    return texts
